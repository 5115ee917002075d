using Noma.Studies.Statistics;
using Noma.Studies.Summaries;

namespace Noma.Studies.Metrics;

/// <summary>A quantity of the users' delivered rates. It has no value unless every draw has those rates.</summary>
internal abstract class UserRateMetric(string name, string title, string unit) : Metric(name, title, unit)
{
    public sealed override double? Of(Draw draw) => draw.Outcome.Rates is { } rates ? Of(rates, draw) : null;

    public sealed override Estimate? Summarize(SchemeTally tally) => tally.HasAllRates ? base.Summarize(tally) : null;

    protected abstract double? Of(double[] rates, Draw draw);
}
