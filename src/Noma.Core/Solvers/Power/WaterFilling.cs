namespace Noma.Core.Power;

/// <summary>Maximises Σ log(level_i + p_i) under a budget. For parallel channels, a level is noise / gain.</summary>
internal static class WaterFilling
{
    /// <summary>
    /// The powers max(0, μ − level), with the water level μ at which they add up to the budget. An infinite level gets
    /// nothing.
    /// </summary>
    public static double[] Allocate(double[] levels, double budget)
    {
        double[] sorted = Array.FindAll(levels, double.IsFinite);
        Array.Sort(sorted);
        if (sorted.Length == 0)
        {
            return new double[levels.Length];
        }

        // μ = (budget + Σ levels) / their number, over the active channels. All are measured from the lowest level,
        // so that a small budget is not lost in rounding beside large levels.
        double lowest = sorted[0];
        double total = budget;
        int active = 1;
        while (active < sorted.Length && sorted[active] - lowest < total / active)
        {
            total += sorted[active] - lowest;
            active++;
        }

        double waterLevel = total / active;
        return Array.ConvertAll(levels, level =>
            double.IsFinite(level) ? Math.Max(0, waterLevel - (level - lowest)) : 0
        );
    }

    /// <summary>Σ log2(1 + g·p) over parallel channels, with the best powers.</summary>
    public static double SumRate(double[] gains, double budget)
    {
        double[] power = Allocate(Array.ConvertAll(gains, gain => 1 / gain), budget);
        double sumRate = 0;
        for (int i = 0; i < gains.Length; i++)
        {
            sumRate += Math.Log2(1 + gains[i] * power[i]);
        }

        return sumRate;
    }

    /// <summary>Each floor, plus its part of the spare power by water-filling.</summary>
    public static double[] AboveFloors(double[] floors, double[] levels, double spare)
    {
        double[] extra = Allocate(levels, spare);
        return [.. floors.Select((floor, i) => floor + extra[i])];
    }

    /// <summary>
    /// The best powers for parallel channels that each need an SINR; null if those do not fit the budget.
    /// </summary>
    public static double[]? WithFloors(IReadOnlyList<double> gains, IReadOnlyList<double> minSinr, double budget)
    {
        double[] floors = new double[gains.Count];
        double[] levels = new double[gains.Count];
        for (int i = 0; i < gains.Count; i++)
        {
            floors[i] = minSinr[i] > 0 ? minSinr[i] / gains[i] : 0;
            levels[i] = floors[i] + 1 / gains[i];
        }

        double spare = budget - floors.Sum();
        return spare >= 0 ? AboveFloors(floors, levels, spare) : null;
    }
}
