using Noma.Studies.Statistics;
using Noma.Studies.Summaries;

namespace Noma.Studies.Metrics;

internal sealed class DeliveredRate() : UserRateMetric("delivered", "Delivered sum rate", RateUnit)
{
    public override string Meaning =>
        "The delivered sum rate counts infeasible draws too; a scheme that finds no design delivers nothing.";

    public override bool HasStudentColumn => true;

    public override bool HasInterval => true;

    public override bool IsSharpened => true;

    protected override double? Of(double[] rates, Draw draw) => rates.Sum();

    public override Estimate? Summarize(Spread draws, SchemeTally tally) =>
        SumRate.Estimate(draws, tally.Cell.Limits.AlwaysFeasible, tally.Cell.Limits.Ceiling);
}
