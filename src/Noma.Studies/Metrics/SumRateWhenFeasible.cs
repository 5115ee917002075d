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

    public override Estimate? Summarize(SchemeTally tally) => Of(tally) is { } mean ? new Estimate(mean) : null;
}
