using Noma.Studies.Statistics;
using Noma.Studies.Summaries;

namespace Noma.Studies.Metrics;

internal sealed class Outage() : UserRateMetric("outage", "Outage", Percent)
{
    public override string Meaning => "Outage is the share of the users who are below their minimum rate.";

    public override bool HasInterval => true;

    public override string FigureName => "outage";

    protected override double? Of(double[] rates, Draw draw)
    {
        double below = 0;
        for (int k = 0; k < rates.Length; k++)
        {
            below += Core.Rates.Meets(rates[k], draw.Cell.MinRateOf(k)) ? 0 : 1;
        }

        return below / rates.Length;
    }

    /// <summary>A draw's users fail together, so each draw counts once, and a rare one may lose them all.</summary>
    public override Estimate? Summarize(Spread draws, SchemeTally tally)
    {
        double rareHigh = tally.Cell.Limits.AlwaysFeasible ? 0 : 1;
        return draws.Estimate(rareLow: 0, rareHigh)?.Within(0, 1);
    }
}
