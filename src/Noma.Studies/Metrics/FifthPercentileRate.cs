using Noma.Studies.Statistics;
using Noma.Studies.Summaries;

namespace Noma.Studies.Metrics;

internal sealed class FifthPercentileRate() : UserRateMetric("rate_p5", "5th percentile", RateUnit)
{
    public override string Meaning => "The 5th percentile is that of all users' delivered rates.";

    public override bool IsExported => false;

    protected override double? Of(double[] rates, Draw draw) => null;

    public override Estimate? Summarize(Spread draws, SchemeTally tally) =>
        tally.RateQuantiles is { } quantiles ? new Estimate(quantiles[SchemeTally.QuantileSteps * 5 / 100]) : null;
}
