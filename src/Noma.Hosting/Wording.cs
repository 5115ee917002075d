using Noma.Actors;
using Noma.Studies;
using Noma.Studies.Metrics;
using Noma.Studies.Summaries;
using Noma.Studies.Work;

namespace Noma.Hosting;

/// <summary>Numbers and events as the log and the tables print them.</summary>
internal static class Wording
{
    public static string Percent(double? share) => share is null ? "" : $"{100 * share:0.#}%";

    public static string Of(TimeSpan time) =>
        time.TotalSeconds switch
        {
            < 60 => $"{Math.Ceiling(time.TotalSeconds)} s",
            < 3600 => $"{time.Minutes} min {time.Seconds} s",
            _ => $"{(long)time.TotalHours} h {time.Minutes} min",
        };

    public static string Of(FinishedPoint point)
    {
        string name = point.Label.Length > 0 ? point.Label : "the point";
        string count = Plural.Of(point.Schemes[0].Realizations, "realization");
        int predicted = point.Schemes[0].PredictorDraws;
        string sharpened = predicted > 0 ? $", {predicted} predictor draws" : "";
        string why = point.Status == PointStatus.Complete ? "" : $", {point.Status.ToText()}";
        return $"finished {name} ({count}{sharpened}{why}): {string.Join("; ", point.Schemes.Select(Results))}";
    }

    /// <summary>To end a line of progress, where the solves alone would not explain the wait.</summary>
    public static string OfPredictor(StudyProgress progress) =>
        progress.PredictorDrawsLeft > progress.Total - progress.Done
            ? $", {Plural.Of(progress.PredictorDrawsLeft, "predictor draw")} to go"
            : "";

    private static string Results(SchemeSummary row)
    {
        Metric[] metrics = [Metric.Following(row.Objective), Metric.Asr, Metric.Ee];
        IEnumerable<Metric> known = metrics.Distinct().Where(metric => row[metric] is not null);
        return $"{row.Scheme} {string.Join(", ", known.Select(metric => $"{metric.Noun} {row[metric]?.Text()}"))}";
    }
}
