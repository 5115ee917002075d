using Noma.Studies.Statistics;
using Noma.Studies.Summaries;

namespace Noma.Studies.Metrics;

internal sealed class PairedGain() : Metric("gain", "Paired gain", RateUnit)
{
    public override string Meaning => "The paired gain is a scheme's ASR minus the first scheme's, on the same draws.";

    public override bool HasStudentColumn => true;

    public override bool HasInterval => true;

    public override bool IsInTerminal => true;

    public override bool IsExported => false;

    public override double? Of(Draw draw) => draw.Outcome.SumRate - draw.FirstSumRate;

    /// <summary>The rare draws are those on which one scheme is feasible and the other is not.</summary>
    public override Estimate? Summarize(SchemeTally tally)
    {
        if (tally.First is not { } first)
        {
            return null;
        }

        double? rareLow = AtWorst(tally) - WhenFeasible(first);
        double? rareHigh = WhenFeasible(tally) - AtWorst(first);
        return tally[this].Estimate(rareLow, rareHigh);
    }

    private static double? WhenFeasible(SchemeTally tally) =>
        SumRateWhenFeasible.Of(tally) ?? tally.Cell.Limits.Ceiling;

    private static double? AtWorst(SchemeTally tally) => tally.Cell.Limits.AlwaysFeasible ? WhenFeasible(tally) : 0;
}
