using Noma.Studies.Statistics;
using Noma.Studies.Summaries;
using Noma.Studies.Work;

namespace Noma.Hosting;

/// <summary>Numbers and events as the log and the tables print them.</summary>
internal static class Wording
{
    public static string Of(Estimate? estimate) =>
        estimate is null ? ""
        : estimate.Ci95 is { } half ? $"{estimate.Mean:F2} ± {half:F2}"
        : $"{estimate.Mean:F2}";

    public static string Percent(double? share) => share is null ? "" : $"{100 * share:0.#}%";

    public static string Count(long count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    public static string Of(TimeSpan time) =>
        time.TotalSeconds < 60 ? $"{Math.Ceiling(time.TotalSeconds)} s"
        : time.TotalHours < 1 ? $"{time.Minutes} min {time.Seconds} s"
        : $"{(long)time.TotalHours} h {time.Minutes} min";

    public static string Of(FinishedPoint point)
    {
        string why = point.Status == PointStatus.Complete ? "" : $", {point.Status.ToText()}";
        return $"finished {(point.Label.Length > 0 ? point.Label : "the point")} ({Count(point.Schemes[0].Realizations, "realization")}{why}): "
            + string.Join(
                "; ",
                point.Schemes.Select(scheme => $"{scheme.Scheme} ASR {Of(scheme.Asr)}, EE {Of(scheme.Ee)}")
            );
    }
}
