using Noma.Reports.Charts;
using Noma.Reports.Drawing;
using Noma.Studies.Metrics;
using Noma.Studies.Summaries;
using OxyPlot;

namespace Noma.Reports.Figures;

/// <summary>Draws a slice: curves over numbers, bars over words or at a single point.</summary>
internal static class SliceFigure
{
    public const int MaxBarGroups = 40;

    /// <summary>One panel for each metric, side by side under one legend.</summary>
    public static Figure Of(Slice slice, params IReadOnlyList<Metric> metrics)
    {
        IReadOnlyList<string> schemes = slice.Study.Schemes;
        Style[] styles = Style.Of(schemes);
        double[]? x = Numbers(slice);
        PointSummary[] points = [.. x is null ? slice.Points.Take(MaxBarGroups) : slice.Points];
        bool namesOnAxis = slice.Study.SweptKeys.Count == 0;

        double width = metrics.Count == 1 ? Figure.ColumnWidth : Figure.PageWidth;
        Legend legend = new(
            namesOnAxis ? [] : schemes.Zip(styles, (scheme, style) => (scheme, Sample(style, asBar: x is null))),
            width
        );
        double height =
            x is not null ? CurveChart.Height
            : namesOnAxis ? BarChart.Height(schemes.Count, 1)
            : BarChart.Height(points.Length, schemes.Count);
        Panel[] panels = [.. metrics.Select(PanelOf)];
        return new Figure(Description(slice, metrics), width, legend.Height + height, canvas =>
        {
            legend.Draw(canvas, top: 0);
            foreach ((int index, Panel panel) in panels.Index())
            {
                panel.Draw(
                    canvas,
                    new OxyRect(
                        index * (Figure.PageWidth - Figure.ColumnWidth),
                        legend.Height,
                        Figure.ColumnWidth,
                        height
                    )
                );
            }
        });

        Panel PanelOf(Metric metric)
        {
            Trace[] traces =
            [
                .. schemes.Select(
                    (scheme, index) =>
                        new Trace(scheme, styles[index], [.. points.Select(point => metric.Read(point.Schemes[index]))])
                ),
            ];
            double highest = (metric == Metric.Feasible ? 100 : (double?)null)
                ?? traces.SelectMany(trace => trace.Readings).Max(reading => reading?.High)
                ?? 0;
            Scale values = Scale.Around(0, highest, maxSteps: x is null ? 5 : 9);
            if (namesOnAxis)
            {
                return BarChart.OfSingles(traces, values, metric.Label);
            }

            SweptKey key = slice.Study.SweptKeys[0];
            return x is null
                ? BarChart.Of(
                    [.. points.Select(point => point.Values[0].Text)],
                    key.Label,
                    traces,
                    values,
                    metric.Label
                )
                : CurveChart.Of(x, ScaleOf(key, x), key.Label, traces, values, metric.Label);
        }
    }

    /// <summary>What the figures of this slice leave out, if anything.</summary>
    public static string? Omission(Slice slice) =>
        (Numbers(slice), slice.Points.Count) switch
        {
            (null, > MaxBarGroups and var count) =>
                $"The bars show the first {MaxBarGroups} of {count} values; summary.csv has them all.",
            (not null, > CurveChart.MaxMarked and var count) =>
                $"The curves pass through all {count} values, but only some carry a marker and an error bar.",
            _ => null,
        };

    private static string Description(Slice slice, IReadOnlyList<Metric> metrics) =>
        string.Join(
            " and ",
            metrics.Select((metric, index) => index == 0 ? metric.Name : metric.Name.ToLowerInvariant())
        )
        + (slice.Study.SweptKeys is [var key, ..] ? $" against {key.Name}" : "")
        + (slice.Setting.Length > 0 ? $" at {slice.Setting}" : "");

    /// <summary>The x values, or null if they make no curve.</summary>
    private static double[]? Numbers(Slice slice)
    {
        double[] x =
        [
            .. slice.Points.Select(point => point.Values is [{ Number: { } number }, ..] ? number : double.NaN),
        ];
        return x.All(double.IsFinite) && x.Max() - x.Min() > 1e-9 * x.Max(Math.Abs) ? x : null;
    }

    /// <summary>Decibels are logarithms already.</summary>
    private static Scale ScaleOf(SweptKey key, double[] x) =>
        Scale.OfSweep(x, mayBeLogarithmic: !key.Name.EndsWith("_db", StringComparison.Ordinal));

    private static Action<Canvas, OxyRect> Sample(Style style, bool asBar) =>
        asBar
            ? (canvas, box) => style.Hatch.Draw(canvas, box, style.Colour)
            : (canvas, box) => CurveChart.DrawSample(canvas, box, style);
}
