using Noma.Core.Solvers.Gradient;

namespace Noma.Core.Solvers.Scheduling;

/// <summary>The problem in a scheduler's terms. Rates are in nats, and powers are shares of the budget.</summary>
internal sealed class Demands
{
    public const double NatsPerBit = 0.6931471805599453;

    /// <summary>Beyond this SNR rounding decides the depth of a null. Rates that hold at it hold above it.</summary>
    private const double MaxSnr = 1e24;

    public Demands(Problem problem)
    {
        UnitChannels channels = UnitChannels.Of(problem);
        Problem = problem;
        Channels = channels with { Noise = [.. channels.Noise.Select(noise => Math.Max(noise, 1 / MaxSnr))] };
        Reachable = channels.Reachable();
        ErrorVariance = UserCosts.ErrorVariance(problem.CsiError, problem.Antennas);
        Noise = [.. Channels.Noise.Select(noise => noise / (1 - problem.CsiError))];
        RateAlone = [.. Noise.Select(noise => PortableMath.LogOnePlus(1 / noise))];
        MinRate = new double[problem.Users];
        foreach (int k in Reachable.Where(k => problem.MinRate[k] > Rates.Tolerance))
        {
            double minRate = problem.MinRate[k] * NatsPerBit;
            bool isHopeless = minRate > RateAlone[k] + Rates.Tolerance;
            MinRate[k] = isHopeless ? RateAlone[k] / Reachable.Length : minRate;
        }

        if (IsUncertain && problem.Objective == Objective.MaxMin && Reachable.Length > 1)
        {
            // The logistic form of Φ⁻¹(1 − 1/K), short of where a weak beam's signal would vanish.
            double margin = PortableMath.Log(Reachable.Length - 1) / 1.702;
            ObjectiveMargin = Math.Min(margin, 0.7 * Math.Sqrt(1 + 0.5 / ErrorVariance));
        }
    }

    public Problem Problem { get; }

    public UnitChannels Channels { get; }

    /// <summary>The users whose channel is not zero. The others are left out, so that these are still served.</summary>
    public int[] Reachable { get; }

    public bool IsUncertain => Problem.CsiError > 0;

    /// <summary>σ² of <see cref="UserCosts"/>.</summary>
    public double ErrorVariance { get; }

    /// <summary>Each user's noise, beside the part of the channel that the estimate explains.</summary>
    public double[] Noise { get; }

    /// <summary>Each user's rate with all the time and power, on an unconstrained beam.</summary>
    public double[] RateAlone { get; }

    /// <summary>
    /// A user who misses theirs even alone makes the draw infeasible. They ask for an equal part of the time instead,
    /// and so cannot starve the others.
    /// </summary>
    public double[] MinRate { get; }

    /// <summary>
    /// The <see cref="Quantile"/> at which rates count in the objective. A sum takes the typical rates. The expected
    /// least of K random rates is greatest about where they share the level that each misses once in K times.
    /// </summary>
    public double ObjectiveMargin { get; }

    /// <summary>What the objective divides by, at a mean power.</summary>
    public double Watts(double power) => Problem.Objective == Objective.EnergyEfficiency ? Problem.Watts(power) : 1;

    /// <summary>The cost of a stream that the other streams reach only through the error of the estimate.</summary>
    /// <param name="user">Its owner.</param>
    /// <param name="gain">Of its beam, on the channel of norm 1.</param>
    /// <param name="power">Its own.</param>
    /// <param name="otherPower">That of all other streams.</param>
    /// <param name="others">Their number. They are taken as equally strong.</param>
    public CostDistribution Cost(int user, double gain, double power, double otherPower, int others)
    {
        const double Tiny = 1e-100;
        double error = ErrorVariance * otherPower + Tiny;
        double variance = error * error / Math.Max(1, others);
        return CostDistribution.Of(new(gain * power + Tiny, ErrorVariance * power, error, variance, Noise[user]));
    }
}
