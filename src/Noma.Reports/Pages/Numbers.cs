using System.Globalization;
using Noma.Studies;
using Noma.Studies.Metrics;
using Noma.Studies.Statistics;
using Noma.Studies.Summaries;

namespace Noma.Reports.Pages;

/// <summary>Numbers as the pages print them.</summary>
internal static class Numbers
{
    private const string Undefined = "–";

    /// <summary>Two decimals, or two digits of a value that those would round to nothing.</summary>
    public static string Plain(double? value)
    {
        if (value is not { } number)
        {
            return Undefined;
        }

        string format = number != 0 && Math.Abs(number) < 0.01 ? "g2" : "F2";
        return (number + 0.0).ToString(format, CultureInfo.InvariantCulture);
    }

    /// <summary>Only none and all print as 0.0 and 100.0.</summary>
    public static string Percent(double? share)
    {
        if (share is not { } value)
        {
            return Undefined;
        }

        double shown = value is 0 or 1 ? value : Math.Clamp(value, 0.001, 0.999);
        return (100 * shown).ToString("F1", CultureInfo.InvariantCulture);
    }

    public static string WithInterval(Estimate? estimate) =>
        estimate?.HalfWidth is null ? Plain(estimate?.Mean) : estimate.Text();

    public static string Of(Metric metric, Estimate? estimate)
    {
        if (metric.Unit != Metric.Percent)
        {
            return metric.HasInterval ? WithInterval(estimate) : Plain(estimate?.Mean);
        }

        return metric.HasInterval && estimate?.HalfWidth is not null
            ? $"{Percent(estimate.Mean)} [{Percent(estimate.Low)}, {Percent(estimate.High)}]"
            : Percent(estimate?.Mean);
    }

    public static string Duration(double? seconds) =>
        seconds switch
        {
            null => Undefined,
            < 1e-3 => $"{seconds * 1e6:F0} µs",
            < 1 => $"{seconds * 1e3:F1} ms",
            _ => $"{seconds:F1} s",
        };

    public static string Count(long count, string noun) => Plural.Of(count, noun, format: "N0");

    /// <summary>Such as "100 realizations" or "40 to 100 realizations".</summary>
    public static string Realizations(IEnumerable<PointSummary> points)
    {
        int[] counts = [.. points.SelectMany(point => point.Schemes).Select(row => row.Realizations).DefaultIfEmpty()];
        return (counts.Min() == counts.Max() ? "" : $"{counts.Min():N0} to ") + Count(counts.Max(), "realization");
    }
}
