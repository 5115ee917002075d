using Noma.Core;
using Noma.Studies.Statistics;
using Noma.Studies.Summaries;

namespace Noma.Studies.Metrics;

internal sealed class EnergyEfficiency() : Metric("ee", "Energy efficiency", "bit/s/Hz/W")
{
    public override string ShortTitle => "EE";

    public override string Meaning => "EE is the energy efficiency: ASR over the power consumed.";

    public override bool HasStudentColumn => true;

    public override bool HasInterval => true;

    public override bool IsSharpened => true;

    public override string FigureName => "ee";

    public override bool IsInTerminal => true;

    public override string MeaningUnder(IReadOnlyList<Objective> objectives) =>
        objectives.Contains(Objective.EnergyEfficiency)
            ? $"{Meaning} As the objective, it is the mean of each draw's ratio, with only the power sent."
            : Meaning;

    public override double? Of(Draw draw) =>
        draw.Cell.Consumption.Efficiency(draw.Cell.Objective, draw.Outcome.SumRate, draw.Outcome.PowerShare);

    /// <summary>However little is sent, the circuits consume their part.</summary>
    public override double? Ceiling(SchemeTally tally)
    {
        double circuitWatts = tally.Cell.Consumption.CircuitWatts;
        return circuitWatts > 0 ? Asr.Ceiling(tally) / circuitWatts : null;
    }

    public override Estimate? Summarize(SchemeTally tally) =>
        tally.Cell.Objective == Objective.EnergyEfficiency
            ? base.Summarize(tally)
            : Asr.Summarize(tally)?.Over(tally.Cell.Consumption.Watts);

    public override Estimate? Summarize(Spread draws, SchemeTally tally) =>
        SumRate.Estimate(draws, tally.Cell.Limits.AlwaysFeasible, Ceiling(tally));
}
