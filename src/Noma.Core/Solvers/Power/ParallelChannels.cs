namespace Noma.Core.Power;

/// <summary>
/// The best powers under each objective for users who do not interfere: user k has the SINR g_k·p_k. Each keeps at
/// least the floor η_k / g_k of their minimum rate.
/// </summary>
internal static class ParallelChannels
{
    /// <summary>Dinkelbach's method needs only a few, unless there is no circuit power.</summary>
    private const int MaxIterations = 100;
    private const double MinRelativeGain = 1e-9;

    /// <summary>Each user's power, where the floors fit the budget.</summary>
    /// <param name="problem">Gives the objective, the budget and the minimum rates.</param>
    /// <param name="gains">g_k.</param>
    /// <param name="waterFilling">The powers for the sum rate, from <see cref="WaterFilling.WithFloors"/>.</param>
    public static double[] BestPowers(Problem problem, double[] gains, double[] waterFilling) =>
        problem.Objective switch
        {
            Objective.MaxMin => MaxMin(gains, problem.MinSinr, problem.TotalPower),
            Objective.EnergyEfficiency => MostEfficient(problem, gains, waterFilling),
            _ => waterFilling,
        };

    /// <summary>
    /// p_k = max(η_k, γ) / g_k, with the common SINR γ that spends the budget. A user without gain has rate 0 whatever
    /// is sent, and is left out so that the others are still served.
    /// </summary>
    public static double[] MaxMin(double[] gains, double[] minSinr, double totalPower)
    {
        int[] served = [.. Enumerable.Range(0, gains.Length).Where(k => double.IsFinite(1 / gains[k]))];

        // γ rises through the η_k, and each user that it passes follows it from there.
        double spare = totalPower - served.Sum(k => minSinr[k] / gains[k]);
        double commonSinr = 0;
        double powerPerSinr = 0;
        foreach (int k in served.OrderBy(k => minSinr[k]))
        {
            double needed = (minSinr[k] - commonSinr) * powerPerSinr;
            if (needed > spare && powerPerSinr > 0)
            {
                break;
            }

            spare -= needed;
            commonSinr = minSinr[k];
            powerPerSinr += 1 / gains[k];
        }

        double[] power = new double[gains.Length];
        foreach (int k in served)
        {
            power[k] = Math.Max(minSinr[k], commonSinr + spare / powerPerSinr) / gains[k];
        }

        return power;
    }

    /// <summary>
    /// Dinkelbach's method, from the whole budget down. For an efficiency E in nats for each unit of power, the rate
    /// less E times the power is greatest at the water level 1 / E, and the powers there have a higher E.
    /// </summary>
    private static double[] MostEfficient(Problem problem, double[] gains, double[] waterFilling)
    {
        double circuitPower = problem.TotalPower * problem.CircuitWatts / problem.TransmitWatts;
        double[] best = waterFilling;
        for (int iteration = 0; iteration < MaxIterations; iteration++)
        {
            double efficiency = Efficiency(best);
            double[] next = [.. gains.Select((gain, k) => PowerAtLevel(1 / efficiency, gain, problem.MinSinr[k]))];
            bool isBetter = next.Sum() < problem.TotalPower && Efficiency(next) > efficiency * (1 + MinRelativeGain);
            if (!isBetter)
            {
                break;
            }

            best = next;
        }

        return best;

        double Efficiency(double[] power)
        {
            double rate = gains.Zip(power, (g, p) => PortableMath.LogOnePlus(g * p)).Sum();
            return rate / (power.Sum() + circuitPower);
        }
    }

    private static double PowerAtLevel(double waterLevel, double gain, double minSinr) =>
        gain > 0 ? Math.Max(minSinr / gain, waterLevel - 1 / gain) : 0;
}
