using Noma.Studies.Statistics;

namespace Noma.Reports.Paper;

internal enum Verdict
{
    Holds,
    DoesNotHold,
    TooCloseToCall,
    NotTested,
}

/// <summary>The range in which a claim puts a quantity.</summary>
/// <param name="Text">The range in words.</param>
/// <param name="Low">Excluded, so that a tie is no lead.</param>
/// <param name="High">Included.</param>
/// <param name="IsRough">Whether the claim gives only a rough figure, which the mean alone can meet.</param>
internal sealed record Criterion(string Text, double Low, double High, bool IsRough = false)
{
    /// <summary>Our one reading of the paper's "nearly" and "around".</summary>
    public const double Tolerance = 0.25;

    /// <summary>A rough figure is judged by the mean alone, and that of fewer draws says little.</summary>
    public const int MinRealizations = 30;

    public static Criterion Positive { get; } = new("above 0", 0, double.PositiveInfinity);

    public static Criterion AtMost(double limit) => new($"at most {limit}", double.NegativeInfinity, limit);

    public static Criterion Between(double low, double high) => new($"between {low} and {high}", low, high);

    public static Criterion About(double value) =>
        Between(value * (1 - Tolerance), value * (1 + Tolerance)) with
        {
            IsRough = true,
        };

    public Verdict Judge(Estimate estimate)
    {
        if (estimate is not { Low: { } low, High: { } high })
        {
            return Verdict.NotTested;
        }

        if (high <= Low || low > High)
        {
            return Verdict.DoesNotHold;
        }

        bool holds = IsRough ? Contains(estimate.Mean) : Contains(low) && Contains(high);
        return holds ? Verdict.Holds : Verdict.TooCloseToCall;
    }

    private bool Contains(double value) => value > Low && value <= High;
}
