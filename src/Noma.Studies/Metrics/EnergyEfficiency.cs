using Noma.Studies.Statistics;
using Noma.Studies.Summaries;

namespace Noma.Studies.Metrics;

internal sealed class EnergyEfficiency() : Metric("ee", "Energy efficiency", "bit/s/Hz/W")
{
    public override string ShortTitle => "EE";

    public override string Meaning => "EE is the energy efficiency: ASR over the power consumed.";

    public override bool HasStudentColumn => true;

    public override bool HasInterval => true;

    public override string FigureName => "ee";

    public override bool IsInTerminal => true;

    public override double? Of(Draw draw) => draw.Outcome.SumRate / draw.Cell.Watts;

    public override Estimate? Summarize(SchemeTally tally) => Asr.Summarize(tally)?.Over(tally.Cell.Watts);
}
