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
        if (Row(point, scheme) is not { Asr: { } own } ownRow || Row(point, rival) is not { Asr: { } other } otherRow)
        {
            return null;
        }

        double? widest = own.Ci95 + other.Ci95,
            throughFirst = ownRow.Gain?.Ci95 + otherRow.Gain?.Ci95;
        return new Estimate(
            own.Mean - other.Mean,
            PairedHalfWidth(point, ownRow, otherRow) ?? (throughFirst < widest ? throughFirst : widest)
        );
    }

    /// <summary>The EE of one scheme over that of another, with the delta method's interval.</summary>
    public static Estimate? EfficiencyRatio(PointSummary point, string scheme, string rival)
    {
        if (
            Row(point, scheme) is not { Asr: { } own, Ee: { } ownEe } ownRow
            || Row(point, rival) is not { Asr: { Mean: > 0 } other, Ee: { Mean: > 0 } otherEe } otherRow
        )
        {
            return null;
        }

        double ratio = ownEe.Mean / otherEe.Mean;
        if (own is not { Mean: > 0, Ci95: { } a } || other.Ci95 is not { } b)
        {
            return new Estimate(ratio, ownEe.Ci95 / otherEe.Mean);
        }

        // EE is ASR over a constant, so both have the same relative errors. The paired difference's variance gives the covariance.
        double difference = PairedHalfWidth(point, ownRow, otherRow) ?? a + b;
        double covariance = (a * a + b * b - difference * difference) / 2;
        double relative =
            Math.Pow(a / own.Mean, 2) + Math.Pow(b / other.Mean, 2) - 2 * covariance / (own.Mean * other.Mean);
        return new Estimate(ratio, ratio * Math.Sqrt(Math.Max(0, relative)));
    }

    /// <summary>A scheme's EE at one point minus its EE at another.</summary>
    public static Estimate? EfficiencyStep(PointSummary from, PointSummary to, string scheme) =>
        Row(from, scheme)?.Ee is { } before && Row(to, scheme)?.Ee is { } after
            ? new Estimate(after.Mean - before.Mean, after.Ci95 + before.Ci95)
            : null;

    private static SchemeSummary? Row(PointSummary point, string scheme) =>
        point.Schemes.FirstOrDefault(row => row.Scheme == scheme);

    private static double? PairedHalfWidth(PointSummary point, SchemeSummary one, SchemeSummary other) =>
        one.Realizations != other.Realizations ? null
        : one == point.Schemes[0] ? other.Gain?.Ci95
        : other == point.Schemes[0] ? one.Gain?.Ci95
        : null;
}
