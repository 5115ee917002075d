using Noma.Core;
using Noma.Studies.Metrics;
using Noma.Studies.Summaries;

namespace Noma.Hosting;

internal static class SummaryTable
{
    /// <summary>The table to standard output, and what to know about it to the log.</summary>
    public static void Print(StudySummary summary)
    {
        IReadOnlyList<Objective> objectives = summary.Objectives;
        Metric[] followed = [.. objectives.Select(Metric.Following)];
        Metric[] shown =
        [
            .. Metric.ShownUnder(objectives).Where(metric => metric.IsInTerminal || followed.Contains(metric)),
        ];
        string[] headings =
        [
            .. summary.SweptKeys.Select(key => key.Name),
            "scheme",
            "draws",
            .. shown.Select(metric => Heading(metric, summary)),
            "note",
            "status",
        ];
        string[][] rows =
        [
            .. summary.Points.SelectMany(point => point.Schemes.Select(row => Cells(point, row, shown))),
        ];
        Console.WriteLine(TextTable.Of(headings, rows));
        Log.Lines(Cautions.Of(summary).Select(caution => $"note: {caution}"));
    }

    private static string Heading(Metric metric, StudySummary summary)
    {
        if (metric == Metric.Gain)
        {
            string what = summary.Objectives is [Objective.SumRate] ? "" : $" in {Metric.NounFor(summary.Objectives)}";
            return $"gain on {summary.Schemes[0]}{what}";
        }

        return metric.Unit == Metric.Percent ? metric.ShortTitle : metric.Heading;
    }

    private static string[] Cells(PointSummary point, SchemeSummary row, Metric[] shown) =>
        [
            .. point.Values.Select(value => value.Text),
            row.Scheme,
            $"{row.Realizations}",
            .. shown.Select(metric => Cell(metric, row)),
            row.Mark,
            point.Status == PointStatus.Complete ? "" : point.Status.ToText(),
        ];

    private static string Cell(Metric metric, SchemeSummary row) =>
        metric.Unit == Metric.Percent ? Wording.Percent(row[metric]?.Mean) : row[metric]?.Text() ?? "";
}
