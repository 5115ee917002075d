using Noma.Core;
using Noma.Studies.Statistics;
using Noma.Studies.Summaries;

namespace Noma.Studies.Metrics;

/// <summary>The lead on the first scheme, in the metric that follows the point's objective.</summary>
internal sealed class PairedGain() : Metric("gain", "Paired gain", RateUnit)
{
    public override string Meaning => MeaningUnder([Objective.SumRate]);

    public override bool HasStudentColumn => true;

    public override bool HasInterval => true;

    public override bool IsSharpened => true;

    public override string FigureName => "gain";

    public override bool IsInTerminal => true;

    public override bool IsExported => false;

    public override string MeaningUnder(IReadOnlyList<Objective> objectives) =>
        $"The paired gain is a scheme's {NounFor(objectives)} minus the first scheme's, on the same draws.";

    public override string HeadingUnder(IReadOnlyList<Objective> objectives) =>
        objectives is [Objective.SumRate] ? Heading : $"{Title} in {NounFor(objectives)} ({UnitFor(objectives)})";

    public override double? Of(Draw draw) => Following(draw.Cell.Objective).Of(draw) - draw.FirstScore;

    /// <summary>The rare draws are those on which one scheme is feasible and the other is not.</summary>
    public override Estimate? Summarize(Spread draws, SchemeTally tally)
    {
        if (tally.First is not { } first)
        {
            return null;
        }

        double? rareLow = AtWorst(tally) - WhenFeasible(first);
        double? rareHigh = WhenFeasible(tally) - AtWorst(first);
        return draws.Estimate(rareLow, rareHigh);
    }

    private static double? WhenFeasible(SchemeTally tally)
    {
        Metric followed = Following(tally.Cell.Objective);

        // The worst user's rate is not zeroed on an infeasible draw, so it is 0 only where there is no design.
        double? seen = followed == Asr ? SumRateWhenFeasible.Of(tally) : tally[followed].MeanOfPositive;
        return seen ?? followed.Ceiling(tally);
    }

    private static double? AtWorst(SchemeTally tally) => tally.Cell.Limits.AlwaysFeasible ? WhenFeasible(tally) : 0;
}
