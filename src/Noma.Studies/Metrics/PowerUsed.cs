using Noma.Core;
using Noma.Studies.Statistics;
using Noma.Studies.Summaries;

namespace Noma.Studies.Metrics;

internal sealed class PowerUsed() : Metric("power_used", "Power used", Percent)
{
    public override string Meaning =>
        "Power used is the share of the budget that is sent; draws that send nothing are left out.";

    public override string FigureName => "power_used";

    public override bool IsInTerminal => true;

    public override bool AppliesUnder(Objective objective) => objective == Objective.EnergyEfficiency;

    public override double? Of(Draw draw) =>
        AppliesUnder(draw.Cell.Objective) && draw.Outcome.PowerShare > 0 ? draw.Outcome.PowerShare : null;

    public override Estimate? Summarize(Spread draws, SchemeTally tally) => draws.Estimate()?.Within(0, 1);
}
