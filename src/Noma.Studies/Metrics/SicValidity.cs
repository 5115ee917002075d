using Noma.Studies.Statistics;
using Noma.Studies.Summaries;

namespace Noma.Studies.Metrics;

internal sealed class SicValidity() : Metric("sic_valid", "SIC valid", Percent)
{
    public override string Meaning =>
        "SIC valid is the share of the feasible draws in which every user can decode those that they must cancel.";

    public override bool IsInTerminal => true;

    public override double? Of(Draw draw) =>
        draw.Outcome.SicValid switch
        {
            true => 1,
            false => 0,
            null => null,
        };

    public override Estimate? Summarize(SchemeTally tally) => tally[this].Share();
}
