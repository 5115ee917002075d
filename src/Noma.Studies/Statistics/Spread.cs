namespace Noma.Studies.Statistics;

/// <summary>All that an interval needs to know of some draws.</summary>
/// <param name="Count">How many there are.</param>
/// <param name="Mean">Their mean.</param>
/// <param name="Deviation">Their standard deviation.</param>
/// <param name="Min">The lowest.</param>
/// <param name="Max">The highest.</param>
internal readonly record struct Spread(int Count, double Mean, double Deviation, double Min, double Max)
{
    /// <summary>The mean, for a quantity with no rare values far from those seen. Null without a draw.</summary>
    public Estimate? Estimate() => Estimate(Min, Max);

    /// <summary>The mean, with an interval that leaves room for rare draws which the sample may lack.</summary>
    /// <param name="rareLow">The value of a rare low draw, such as 0 for an infeasible one; null if unknown.</param>
    /// <param name="rareHigh">That of a rare high one.</param>
    public Estimate? Estimate(double? rareLow, double? rareHigh)
    {
        if (Count < 2)
        {
            return Count == 0 ? null : new Estimate(Mean);
        }

        double? low = rareLow is { } lowest
            ? Mean - Intervals.Reach(Count, Deviation, Mean - Math.Min(lowest, Min))
            : null;
        double? high = rareHigh is { } highest
            ? Mean + Intervals.Reach(Count, Deviation, Math.Max(highest, Max) - Mean)
            : null;
        return new Estimate(Mean, Intervals.Student(Count, Deviation), low, high);
    }
}
