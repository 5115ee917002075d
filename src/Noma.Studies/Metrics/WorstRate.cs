using Noma.Studies.Statistics;
using Noma.Studies.Summaries;

namespace Noma.Studies.Metrics;

internal sealed class WorstRate() : UserRateMetric("worst_rate", "Worst user's rate", RateUnit)
{
    public override string Noun => "worst user's rate";

    public override string Meaning => "The worst user's rate is the mean of each draw's lowest delivered rate.";

    public override bool HasStudentColumn => true;

    public override bool HasInterval => true;

    public override bool IsSharpened => true;

    public override string FigureName => "worst_rate";

    /// <summary>The worst of K users gets at most a K-th of the sum.</summary>
    public override double? Ceiling(SchemeTally tally) => tally.Users > 0 ? Asr.Ceiling(tally) / tally.Users : null;

    protected override double? Of(double[] rates, Draw draw) => rates.Min();

    public override Estimate? Summarize(Spread draws, SchemeTally tally) =>
        SumRate.Estimate(draws, tally.Cell.Limits.AlwaysFeasible, Ceiling(tally));
}
