using Noma.Core;
using Noma.Studies.Statistics;
using Noma.Studies.Summaries;

namespace Noma.Reports.Paper;

/// <summary>
/// Compares two schemes at one point. A summary pairs draws only with its first scheme;
/// any other comparison gets the widest interval that a correlation between the two could give.
/// </summary>
internal static class Comparison
{
    /// <summary>The ASR of one scheme minus that of another; null if either has none.</summary>
    public static Estimate? Lead(PointSummary point, string scheme, string rival)
    {
        if (Row(point, scheme) is not { Asr: { } ownAsr } own || Row(point, rival) is not { Asr: { } otherAsr } other)
        {
            return null;
        }

        if (PairedLead(point, own, other) is { } paired)
        {
            return paired;
        }

        Estimate unpaired = Difference(ownAsr, otherAsr);
        Estimate? throughFirst =
            AsrGain(own) is { } ownGain && AsrGain(other) is { } otherGain ? Difference(ownGain, otherGain) : null;
        return throughFirst?.HalfWidth < unpaired.HalfWidth ? throughFirst : unpaired;
    }

    /// <summary>The EE of one scheme over that of another.</summary>
    public static Estimate? EfficiencyRatio(PointSummary point, string scheme, string rival)
    {
        if (
            Row(point, scheme) is not { Ee: { } ownEe } own
            || Row(point, rival) is not { Ee: { Mean: > 0 } otherEe } other
        )
        {
            return null;
        }

        double ratio = ownEe.Mean / otherEe.Mean;

        // As the objective, EE is no multiple of ASR, so the covariance is unknown and the errors add.
        double? relativeError =
            own.Objective == Objective.EnergyEfficiency
                ? ownEe.Ci95 / ownEe.Mean + otherEe.Ci95 / otherEe.Mean
                : RelativeError(point, own, other);
        double? student = ownEe.Mean > 0 ? ratio * relativeError : ownEe.Ci95 / otherEe.Mean;

        // Rare draws strike one scheme alone, so the room that each interval leaves for them does not cancel.
        double? lowest = (ownEe.Mean - RoomBelow(ownEe)) / (otherEe.Mean + RoomAbove(otherEe));
        double? highest = (ownEe.Mean + RoomAbove(ownEe)) / (otherEe.Mean - RoomBelow(otherEe));
        return new Estimate(ratio, student, lowest - student, highest + student).Within(min: 0);
    }

    /// <summary>A scheme's EE at one point minus its EE at another.</summary>
    public static Estimate? EfficiencyStep(PointSummary from, PointSummary to, string scheme) =>
        Row(from, scheme)?.Ee is { } before && Row(to, scheme)?.Ee is { } after ? Difference(after, before) : null;

    private static SchemeSummary? Row(PointSummary point, string scheme) =>
        point.Schemes.FirstOrDefault(row => row.Scheme == scheme);

    /// <summary>Under another objective, the paired gain is not one of ASR.</summary>
    private static Estimate? AsrGain(SchemeSummary row) => row.Objective == Objective.SumRate ? row.Gain : null;

    private static Estimate Difference(Estimate a, Estimate b) =>
        new(a.Mean - b.Mean, a.Ci95 + b.Ci95, a.Low - b.High, a.High - b.Low);

    private static Estimate? PairedLead(PointSummary point, SchemeSummary own, SchemeSummary other)
    {
        if (own.Realizations != other.Realizations)
        {
            return null;
        }

        if (own == point.Schemes[0])
        {
            return AsrGain(other)?.Negated();
        }

        return other == point.Schemes[0] ? AsrGain(own) : null;
    }

    /// <summary>
    /// The delta method's half-width of a ratio, as a share of it. EE is ASR over a constant, so both have the same
    /// relative errors, and the paired difference's variance gives the covariance.
    /// </summary>
    private static double? RelativeError(PointSummary point, SchemeSummary own, SchemeSummary other)
    {
        if (own.Asr is not { Mean: double x, Ci95: { } a } || other.Asr is not { Mean: double y, Ci95: { } b })
        {
            return null;
        }

        double difference = PairedLead(point, own, other)?.Ci95 ?? a + b;
        double covariance = (a * a + b * b - difference * difference) / 2;
        double variance = a * a / (x * x) + b * b / (y * y) - 2 * covariance / (x * y);
        return Math.Sqrt(Math.Max(0, variance));
    }

    private static double? RoomBelow(Estimate estimate) => NotNegative(estimate.Mean - estimate.Ci95 - estimate.Low);

    private static double? RoomAbove(Estimate estimate) => NotNegative(estimate.High - estimate.Mean - estimate.Ci95);

    private static double? NotNegative(double? value) => value < 0 ? 0 : value;
}
