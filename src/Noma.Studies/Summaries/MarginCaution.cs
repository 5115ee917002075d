using Noma.Core.Schemes;
using Noma.Studies.Metrics;

namespace Noma.Studies.Summaries;

/// <summary>Explains an ASR near 0 from a scheme that does deliver: its designs miss a minimum rate.</summary>
internal static class MarginCaution
{
    /// <summary>The share of the delivered sum rate below which an ASR counts as near 0.</summary>
    private const double NearZero = 0.2;

    /// <summary>In bit/s/Hz. Less would print as 0.00.</summary>
    private const double MinDelivered = 0.005;

    private static readonly Key[] Causes = [ImpairmentKeys.CsiError, ImpairmentKeys.SicResidual, SystemKeys.Decoding];

    public static string? Of(StudySummary study, int scheme)
    {
        SchemeSummary[] rows = [.. study.Points.Select(point => point.Schemes[scheme]).Where(IsZeroed)];
        if (rows.MaxBy(Delivered) is not { } worst)
        {
            return null;
        }

        string numbers = $"{worst.Asr!.Mean:F2} of {Delivered(worst):F2} bit/s/Hz";
        string extent =
            study.Points.Count == 1
                ? $"({numbers})"
                : $"at {rows.Length} of {study.Points.Count} points (at one, {numbers})";
        string[] causes = [.. Causes.Where(key => rows.Any(row => Affects(key, row))).Select(Name)];
        string why =
            causes.Length == 0 ? "Its designs leave" : $"Under {string.Join(" and ", causes)}, its designs leave";

        // Without such a cause, our schemes miss a rate only where they cannot reach it, and a margin would not help.
        bool isOutOfReach = causes.Length == 0 && BuiltInSchemes.Find(worst.Scheme) is not null;
        string remedy = isOutOfReach ? "It finds no design that meets all minimum rates there." : MarginAdvice(rows);
        return $"The ASR of {worst.Scheme} is near 0 while its delivered sum rate is not {extent}. "
            + $"{why} some user below the minimum rate, and such a draw counts as 0. {remedy}";
    }

    private static string MarginAdvice(SchemeSummary[] rows) =>
        rows.All(row => row.Settings.Number(ImpairmentKeys.RateMargin) > 0)
            ? "A larger rate_margin leaves more room."
            : "rate_margin makes schemes design for more than the minimum: try --set sweep.rate_margin=0.1,0.25,0.5,1.";

    private static double Delivered(SchemeSummary row) => row[Metric.Delivered]?.Mean ?? 0;

    private static bool IsZeroed(SchemeSummary row) =>
        Delivered(row) >= MinDelivered && row.Asr?.Mean < NearZero * Delivered(row);

    /// <summary>A plug-in reads every key of the system.</summary>
    private static bool Affects(Key key, SchemeSummary row)
    {
        bool isRead = BuiltInSchemes.Find(row.Scheme)?.Reads.Contains(key) ?? true;
        return isRead && !Equals(row.Settings[key], key.Default);
    }

    private static string Name(Key key) => key == SystemKeys.Decoding ? "checked decoding" : key.Name;
}
