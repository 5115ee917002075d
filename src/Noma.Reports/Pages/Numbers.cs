using System.Globalization;
using Noma.Studies.Statistics;
using Noma.Studies.Summaries;

namespace Noma.Reports.Pages;

/// <summary>Numbers as the pages print them.</summary>
internal static class Numbers
{
    private const string Undefined = "–";

    /// <summary>Two decimals, or two digits of a value that those would round to nothing.</summary>
    public static string Plain(double? value) =>
        value is not { } number
            ? Undefined
            : (number + 0.0).ToString(
                number != 0 && Math.Abs(number) < 0.01 ? "g2" : "F2",
                CultureInfo.InvariantCulture
            );

    public static string WithInterval(Estimate? estimate) =>
        estimate?.Ci95 is { } half ? $"{Plain(estimate.Mean)} ± {Plain(half)}" : Plain(estimate?.Mean);

    public static string Signed(Estimate? estimate) => (estimate?.Mean > 0 ? "+" : "") + WithInterval(estimate);

    /// <summary>Only none and all print as 0.0 and 100.0.</summary>
    public static string Percent(double? share) =>
        share is not { } value
            ? Undefined
            : (100 * (value is 0 or 1 ? value : Math.Clamp(value, 0.001, 0.999))).ToString(
                "F1",
                CultureInfo.InvariantCulture
            );

    public static string Percent(Proportion? share) =>
        share is null ? Undefined : $"{Percent(share.Value)} ({Percent(share.Low)} to {Percent(share.High)})";

    public static string Duration(double? seconds) =>
        seconds switch
        {
            null => Undefined,
            < 1e-3 => $"{seconds * 1e6:F0} µs",
            < 1 => $"{seconds * 1e3:F1} ms",
            _ => $"{seconds:F1} s",
        };

    public static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>Such as "100 realizations" or "40 to 100 realizations".</summary>
    public static string Realizations(IEnumerable<PointSummary> points)
    {
        int[] counts = [.. points.SelectMany(point => point.Schemes).Select(row => row.Realizations).DefaultIfEmpty()];
        return (counts.Min() == counts.Max() ? "" : $"{counts.Min():N0} to ") + Count(counts.Max(), "realization");
    }
}
