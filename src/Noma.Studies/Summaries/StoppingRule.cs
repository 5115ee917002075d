using Noma.Studies.Experiments;
using Noma.Studies.Metrics;
using Noma.Studies.Plans;
using Noma.Studies.Statistics;

namespace Noma.Studies.Summaries;

/// <summary>
/// When a point has enough realizations. It looks only at fixed counts, so timing and workers cannot change the answer.
/// </summary>
/// <param name="settings">The study's.</param>
/// <param name="asInVersion1">
/// A study that was run under format version 1 is reported where it stopped: by Student's interval, or at once while
/// every draw was infeasible.
/// </param>
internal sealed class StoppingRule(Settings settings, bool asInVersion1 = false)
{
    // Fewer draws than this can agree by chance, and so look exact.
    private const int MinToJudge = 10;

    private readonly int _first = settings.Whole(Keys.Realizations);

    public int MaxCount { get; } = settings.Whole(Keys.MaxRealizations);

    public double? Target { get; } = (double?)settings[Keys.TargetCi95];

    public bool IsControlled { get; } = settings.IsOn(Keys.ControlVariates);

    public int FirstCount => Target is null ? _first : Math.Max(_first, Math.Min(MinToJudge, MaxCount));

    /// <summary>A quarter more, rounded up.</summary>
    public int NextCount(int count) => Math.Min(MaxCount, count + (count + 3) / 4);

    /// <summary>The verdict on a point whose schemes all have <paramref name="count"/> realizations.</summary>
    public PointStatus Judge(int count, IReadOnlyList<SchemeTally> schemes)
    {
        if (Target is null)
        {
            return PointStatus.Complete;
        }

        bool isPrecise = Followed(schemes).All(one => HalfWidth(one.Estimate) <= Target);
        if (!isPrecise && count < MaxCount)
        {
            return PointStatus.Unfinished;
        }

        if (schemes.All(scheme => scheme[Metric.Feasible].Sum == 0))
        {
            return PointStatus.AllInfeasible;
        }

        return isPrecise ? PointStatus.TargetReached : PointStatus.LimitReached;
    }

    /// <summary>A bound has only a sum rate. Under another objective, that counts only among bounds alone.</summary>
    public static IEnumerable<Followed> Followed(IReadOnlyList<SchemeTally> schemes)
    {
        Metric followed = Metric.Following(schemes[0].Cell.Objective);
        SchemeTally[] designs = [.. schemes.Where(scheme => scheme.Cell.Role != Role.Bound)];
        return followed == Metric.Asr || designs.Length == 0
            ? schemes.Select(scheme => new Followed(Metric.Asr, scheme))
            : designs.Select(scheme => new Followed(followed, scheme));
    }

    private double? HalfWidth(Estimate? estimate) => asInVersion1 ? estimate?.Ci95 : estimate?.HalfWidth;
}
