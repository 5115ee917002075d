using Noma.Studies.Metrics;
using Noma.Studies.Statistics;
using Noma.Studies.Summaries;

namespace Noma.Reports.Tests;

/// <summary>Made-up summaries.</summary>
internal static class Sample
{
    public static ShownValue Value(object value) =>
        value is string word ? new(word, null) : new($"{value}", Convert.ToDouble(value, null));

    public static (string Key, object[] Values) Sweep(string key, params object[] values) => (key, values);

    public static SchemeSummary Row(
        string scheme,
        double asr,
        double? ci95 = 0.5,
        int realizations = 100,
        Estimate gain = null,
        double watts = 2
    ) =>
        new(
            scheme,
            realizations,
            realizations == 0 ? [] : Metrics(Around(asr, ci95).Within(min: 0), gain, watts, realizations)
        )
        {
            SecondsPerSolve = realizations == 0 ? null : 0.02,
        };

    public static Estimate Around(double mean, double? ci95) => new(mean, ci95, mean - ci95, mean + ci95);

    /// <summary>The full grid of the sweeps, with each row made from its scheme and its point's values.</summary>
    public static StudySummary Study(
        string[] schemes,
        Func<string, ShownValue[], SchemeSummary> row,
        params (string Key, object[] Values)[] sweeps
    )
    {
        IEnumerable<ShownValue[]> grid =
        [
            [],
        ];
        foreach ((_, object[] values) in sweeps)
        {
            grid = grid.SelectMany(point => values.Select(value => (ShownValue[])[.. point, Value(value)]));
        }

        IEnumerable<PointSummary> points =
            from values in grid
            let rows = schemes.Select(scheme => row(scheme, values)).ToArray()
            select new PointSummary(
                values,
                rows.Any(one => one.Realizations == 0) ? PointStatus.Unfinished : PointStatus.Complete,
                rows
            );
        return new StudySummary(
            "sample",
            "seed = 1\n",
            [.. sweeps.Select(sweep => new SweptKey(sweep.Key, $"Label of {sweep.Key}"))],
            new Dictionary<string, ShownValue>(),
            schemes,
            null,
            [.. points]
        );
    }

    public static StudySummary Flat(params (string Key, object[] Values)[] sweeps) =>
        Study(["bc-pso", "fdma"], (scheme, _) => Row(scheme, 10), sweeps);

    private static Dictionary<Metric, Estimate> Metrics(Estimate asr, Estimate gain, double watts, int realizations) =>
        new()
        {
            [Metric.Asr] = asr,
            [Metric.Ee] = asr.Over(watts),
            [Metric.Gain] = gain,
            [Metric.Feasible] = Intervals.Wilson(realizations, realizations),
            [Metric.SicValid] = new(1),
        };
}
