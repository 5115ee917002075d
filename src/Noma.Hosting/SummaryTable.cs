using Noma.Studies.Metrics;
using Noma.Studies.Summaries;

namespace Noma.Hosting;

internal static class SummaryTable
{
    private static readonly Metric[] Shown = [.. Metric.All.Where(metric => metric.IsInTerminal)];

    /// <summary>The table to standard output, and what to know about it to the log.</summary>
    public static void Print(StudySummary summary)
    {
        string[] headings =
        [
            .. summary.SweptKeys.Select(key => key.Name),
            "scheme",
            "draws",
            .. Shown.Select(metric => Heading(metric, summary)),
            "status",
        ];
        string[][] rows = [.. summary.Points.SelectMany(point => point.Schemes.Select(row => Cells(point, row)))];
        Console.WriteLine(TextTable.Of(headings, rows));
        Log.Lines(Cautions.Of(summary).Select(caution => $"note: {caution}"));
    }

    private static string Heading(Metric metric, StudySummary summary)
    {
        if (metric == Metric.Gain)
        {
            return $"gain on {summary.Schemes[0]}";
        }

        return metric.Unit == Metric.Percent ? metric.ShortTitle : metric.Heading;
    }

    private static string[] Cells(PointSummary point, SchemeSummary row) =>
        [
            .. point.Values.Select(value => value.Text),
            row.Scheme,
            $"{row.Realizations}",
            .. Shown.Select(metric => Cell(metric, row)),
            point.Status == PointStatus.Complete ? "" : point.Status.ToText(),
        ];

    private static string Cell(Metric metric, SchemeSummary row) =>
        metric.Unit == Metric.Percent ? Wording.Percent(row[metric]?.Mean) : row[metric]?.Text() ?? "";
}
