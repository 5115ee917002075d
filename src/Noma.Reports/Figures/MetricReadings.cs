using Noma.Reports.Charts;
using Noma.Studies.Metrics;
using Noma.Studies.Summaries;

namespace Noma.Reports.Figures;

internal static class MetricReadings
{
    /// <summary>A row's value and error bar in the unit that figures show; null where it has none.</summary>
    public static Reading? Read(this Metric metric, SchemeSummary row)
    {
        if (row[metric]?.Over(1 / metric.ShownScale) is not { } shown)
        {
            return null;
        }

        Reading reading = new(shown.Mean, shown.Low ?? shown.Mean, shown.High ?? shown.Mean);
        return double.IsFinite(reading.High) ? reading : null;
    }
}
