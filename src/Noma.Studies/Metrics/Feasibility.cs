using Noma.Studies.Statistics;
using Noma.Studies.Summaries;

namespace Noma.Studies.Metrics;

internal sealed class Feasibility() : Metric("feasible", "Feasible draws", Percent)
{
    public override string ShortTitle => "Feasible";

    public override string Meaning => "A draw is feasible if every user gets their minimum rate.";

    public override bool HasInterval => true;

    /// <summary>Only for the ASR when feasible. Its own column stays a count of the solved draws.</summary>
    public override bool IsSharpened => true;

    public override string FigureName => "feasibility";

    public override bool IsInTerminal => true;

    public override double? Of(Draw draw) => draw.Outcome.Feasible ? 1 : 0;

    public override Estimate? Summarize(SchemeTally tally) => tally[this].Share();
}
