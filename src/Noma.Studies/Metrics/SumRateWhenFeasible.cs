using Noma.Studies.Statistics;
using Noma.Studies.Summaries;

namespace Noma.Studies.Metrics;

internal sealed class SumRateWhenFeasible() : Metric("asr_when_feasible", "ASR when feasible", RateUnit)
{
    public override string Meaning => "ASR when feasible leaves the infeasible draws out.";

    public override bool IsExported => false;

    /// <summary>Null while no draw was feasible.</summary>
    public static double? Of(SchemeTally tally)
    {
        double feasibleDraws = tally[Feasible].Sum;
        return feasibleDraws > 0 ? tally[Asr].Mean * (tally.Count / feasibleDraws) : null;
    }

    public override double? Of(Draw draw) => null;

    public override Estimate? Summarize(SchemeTally tally) =>
        (Sharpened(tally) ?? Of(tally)) is { } mean ? new Estimate(mean) : null;

    /// <summary>So that it stays above a sharpened ASR. With few feasible draws the ratio is unstable.</summary>
    private static double? Sharpened(SchemeTally tally)
    {
        double feasibleShare = Math.Min(1, tally.SpreadOf(Feasible).Mean);
        return tally.PredictorMean is not null && feasibleShare > 0.5 ? tally.SpreadOf(Asr).Mean / feasibleShare : null;
    }
}
