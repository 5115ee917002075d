using Noma.Studies.Metrics;
using Noma.Studies.Statistics;

namespace Noma.Studies.Summaries;

/// <summary>A quantity whose precision <c>target_ci95</c> is about.</summary>
internal readonly record struct Followed(Metric Metric, SchemeTally Tally)
{
    public Estimate? Estimate => Metric.Summarize(Tally);

    public ControlledSample Sample => Tally.Controlled(Metric);
}
