using Noma.Studies.Summaries;

namespace Noma.Hosting;

internal static class SummaryTable
{
    public static string Of(StudySummary summary) =>
        TextTable.Of(
            [
                .. summary.SweptKeys.Select(key => key.Name),
                "scheme",
                "draws",
                "ASR (bit/s/Hz)",
                "EE (bit/s/Hz/W)",
                "feasible",
                $"gain on {summary.Schemes[0]}",
                "status",
            ],
            [
                .. summary.Points.SelectMany(point =>
                    point.Schemes.Select(
                        string[] (row) =>
                            [
                                .. point.Values.Select(value => value.Text),
                                row.Scheme,
                                $"{row.Realizations}",
                                Wording.Of(row.Asr),
                                Wording.Of(row.Ee),
                                Wording.Percent(row.Feasible?.Value),
                                Wording.Of(row.Gain),
                                point.Status == PointStatus.Complete ? "" : point.Status.ToText(),
                            ]
                    )
                ),
            ]
        );
}
