namespace Noma.Core.Power;

internal static class WaterFilling
{
    /// <summary>The shares max(0, water − level) that add up to the budget. An infinite level gets nothing.</summary>
    public static double[] Pour(double[] levels, double budget)
    {
        double[] usable = [.. levels.Where(double.IsFinite).Order()];
        if (usable.Length == 0)
        {
            return new double[levels.Length];
        }

        // Heights count from the lowest level, so that a small budget is not lost beside large levels.
        double lowest = usable[0];
        double volume = budget;
        int wet = 1;
        while (wet < usable.Length && usable[wet] - lowest < volume / wet)
        {
            volume += usable[wet++] - lowest;
        }

        return [.. levels.Select(level => double.IsFinite(level) ? Math.Max(0, volume / wet - (level - lowest)) : 0)];
    }

    /// <summary>The best powers for parallel channels that each need an SINR; null if those do not fit the budget.</summary>
    public static double[]? WithFloors(IReadOnlyList<double> gains, IReadOnlyList<double> minSinr, double budget)
    {
        double[] floors = [.. gains.Zip(minSinr, (gain, sinr) => sinr > 0 ? sinr / gain : 0)];
        double spare = budget - floors.Sum();
        return spare >= 0
            ?
            [
                .. Pour([.. floors.Zip(gains, (floor, gain) => floor + 1 / gain)], spare)
                    .Zip(floors, (extra, floor) => floor + extra),
            ]
            : null;
    }
}
