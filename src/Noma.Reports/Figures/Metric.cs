using Noma.Reports.Charts;
using Noma.Studies.Statistics;
using Noma.Studies.Summaries;

namespace Noma.Reports.Figures;

/// <summary>A quantity that figures show.</summary>
internal sealed record Metric(
    string FileName,
    string Name,
    string Unit,
    Func<SchemeSummary, Reading?> Read,
    double? Ceiling = null
)
{
    public static Metric Asr { get; } = new("asr", "Achievable sum rate", "bit/s/Hz", row => OfMean(row.Asr));

    public static Metric Ee { get; } = new("ee", "Energy efficiency", "bit/s/Hz/W", row => OfMean(row.Ee));

    public static Metric Feasibility { get; } =
        new(
            "feasibility",
            "Feasible draws",
            "%",
            row => row.Feasible is { } share ? new Reading(100 * share.Value, 100 * share.Low, 100 * share.High) : null,
            Ceiling: 100
        );

    public static IReadOnlyList<Metric> All { get; } = [Asr, Ee, Feasibility];

    public string Label => $"{Name} ({Unit})";

    /// <summary>No rate is negative, so an error bar ends at 0.</summary>
    private static Reading? OfMean(Estimate? estimate) =>
        estimate is { Mean: var mean, Ci95: var half } && double.IsFinite(mean + (half ?? 0))
            ? new Reading(mean, Math.Max(0, mean - (half ?? 0)), mean + (half ?? 0))
            : null;
}
