using Noma.Studies.Experiments;
using Noma.Studies.Summaries;

namespace Noma.Studies.Statistics;

/// <summary>When a point has enough realizations. It looks only at fixed counts, so timing and workers cannot change the answer.</summary>
internal sealed class StoppingRule(Settings settings)
{
    // Fewer draws than this can agree by chance, and so look exact.
    private const int MinToJudge = 10;

    private readonly int _max = settings.Whole(Keys.MaxRealizations);

    public double? Target { get; } = (double?)settings[Keys.TargetCi95];

    public int FirstCount =>
        Target is null
            ? settings.Whole(Keys.Realizations)
            : Math.Max(settings.Whole(Keys.Realizations), Math.Min(MinToJudge, _max));

    public int NextCount(int count) => Math.Min(_max, count + (count + 3) / 4);

    /// <summary>The verdict on a point whose schemes all have <paramref name="count"/> realizations.</summary>
    public PointStatus Judge(int count, IReadOnlyList<SchemeSummary> schemes) =>
        Target is null ? PointStatus.Complete
        : schemes.All(scheme => scheme.Feasible?.Value == 0) ? PointStatus.AllInfeasible
        : schemes.All(scheme => scheme.Asr?.Ci95 <= Target) ? PointStatus.TargetReached
        : count >= _max ? PointStatus.LimitReached
        : PointStatus.Unfinished;
}
