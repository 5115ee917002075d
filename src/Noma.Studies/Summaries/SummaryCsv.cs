using System.Text;

namespace Noma.Studies.Summaries;

/// <summary>summary.csv. It holds no times, so equal studies give equal bytes.</summary>
internal static class SummaryCsv
{
    public const string FileName = "summary.csv";

    private const string Columns =
        "scheme,realizations,asr,asr_ci95,ee,ee_ci95,feasible,feasible_low,feasible_high,asr_when_feasible,sic_valid,gain,gain_ci95";

    public static string Of(StudySummary summary)
    {
        string[] IfTargeted(string cell) => summary.TargetCi95 is null ? [] : [cell];

        StringBuilder text = new(
            Csv.Line([.. summary.SweptKeys.Select(key => key.Name), Columns, .. IfTargeted("stopped")])
        );
        foreach (PointSummary point in summary.Points)
        {
            foreach (SchemeSummary row in point.Schemes)
            {
                double?[] numbers =
                [
                    row.Realizations,
                    row.Asr?.Mean,
                    row.Asr?.Ci95,
                    row.Ee?.Mean,
                    row.Ee?.Ci95,
                    row.Feasible?.Value,
                    row.Feasible?.Low,
                    row.Feasible?.High,
                    row.AsrWhenFeasible,
                    row.SicValid,
                    row.Gain?.Mean,
                    row.Gain?.Ci95,
                ];
                text.Append(
                    Csv.Line([
                        .. point.Values.Select(Csv.Value),
                        Csv.Text(row.Scheme),
                        .. numbers.Select(number => Csv.Number(number)),
                        .. IfTargeted(point.Status.ToText()),
                    ])
                );
            }
        }

        return text.ToString();
    }
}
