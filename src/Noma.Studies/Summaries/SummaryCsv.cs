using System.Text;
using Noma.Core;
using Noma.Studies.Metrics;
using Noma.Studies.Plans;

namespace Noma.Studies.Summaries;

/// <summary>summary.csv. It holds no times, so equal studies give equal bytes.</summary>
internal static class SummaryCsv
{
    public const string FileName = "summary.csv";

    /// <summary>Programs may count columns, so released ones keep these places. Any others follow them.</summary>
    private static readonly string[] Places =
    [
        .. "scheme realizations asr asr_ci95 ee ee_ci95 feasible feasible_low feasible_high".Split(' '),
        .. "asr_when_feasible sic_valid gain gain_ci95 stopped asr_low asr_high delivered delivered_ci95".Split(' '),
        .. "worst_rate worst_rate_ci95 outage outage_low outage_high rate_p5 jain".Split(' '),
    ];

    public static string Of(StudySummary summary)
    {
        Column[] columns = [.. Csv.InPlaces(Columns(summary), column => column.Name, Places)];
        IEnumerable<string> keys = summary.SweptKeys.Select(key => key.Name);
        StringBuilder text = new(Csv.Line([.. keys, .. columns.Select(column => column.Name)]));
        foreach (PointSummary point in summary.Points)
        {
            foreach (SchemeSummary row in point.Schemes)
            {
                IEnumerable<string> cells = columns.Select(column => column.Cell(point, row));
                text.Append(Csv.Line([.. point.Values.Select(Csv.Value), .. cells]));
            }
        }

        return text.ToString();
    }

    private static IEnumerable<Column> Columns(StudySummary summary)
    {
        yield return new Column("scheme", (_, row) => Csv.Text(row.Scheme));
        yield return new Column("realizations", (_, row) => Csv.Number(row.Realizations));
        if (summary.TargetCi95 is not null)
        {
            yield return new Column("stopped", (point, _) => point.Status.ToText());
        }

        foreach (Metric metric in Metric.Under(summary.Objectives))
        {
            yield return new Column(metric.Name, (_, row) => Csv.Number(row[metric]?.Mean));
            if (metric.HasStudentColumn)
            {
                yield return new Column($"{metric.Name}_ci95", (_, row) => Csv.Number(row[metric]?.Ci95));
            }

            if (metric.HasInterval)
            {
                yield return new Column($"{metric.Name}_low", (_, row) => Csv.Number(row[metric]?.Low));
                yield return new Column($"{metric.Name}_high", (_, row) => Csv.Number(row[metric]?.High));
            }
        }

        if (summary.Objectives is not [Objective.SumRate])
        {
            yield return new Column("designed_for", (_, row) => row.Role.Aim(row.Objective)?.Name() ?? "");
        }

        if (summary.HasControlVariates)
        {
            yield return new Column("predictor_draws", (_, row) => Csv.Number(row.PredictorDraws));
        }
    }

    private sealed record Column(string Name, Func<PointSummary, SchemeSummary, string> Cell);
}
