using Noma.Reports.Charts;
using Noma.Reports.Drawing;
using Noma.Studies.Metrics;
using Noma.Studies.Plans;
using Noma.Studies.Summaries;
using OxyPlot;

namespace Noma.Reports.Figures;

/// <summary>Draws a slice: curves over numbers, bars over words or at a single point.</summary>
internal static class SliceFigure
{
    public const int MaxBarGroups = 40;

    /// <summary>Rounding leaves users who get nothing a rate near 10⁻¹⁵, which needs no axis of its own.</summary>
    private const double Negligible = 1e-12;

    /// <summary>One panel for each metric, side by side under one legend.</summary>
    public static Figure Of(Slice slice, params IReadOnlyList<Metric> metrics)
    {
        double width = metrics.Count == 1 ? Figure.ColumnWidth : Figure.PageWidth;
        Curves curves = new(slice, row => metrics.Any(metric => HasCurve(row, metric)));
        Layout layout = XValues(slice) is { } x ? OverNumbers(slice, curves, x, width) : AsBars(slice, curves, width);
        Panel[] panels = [.. metrics.Select(layout.PanelOf)];
        return new Figure(Description(slice, metrics), width, layout.Legend.Height + layout.Height, canvas =>
        {
            layout.Legend.Draw(canvas, top: 0);
            foreach ((int index, Panel panel) in panels.Index())
            {
                double left = index * (Figure.PageWidth - Figure.ColumnWidth);
                panel.Draw(canvas, new OxyRect(left, layout.Legend.Height, Figure.ColumnWidth, layout.Height));
            }
        });
    }

    /// <summary>Whether a scheme has a value, or is merely not run yet and so keeps its place in the legend.</summary>
    public static bool HasCurve(SchemeSummary row, Metric metric)
    {
        // Outcomes of format version 1 have no users' rates, the first scheme has no gain, and a bound has little but
        // its sum rate.
        bool mayNeverHave = metric is UserRateMetric or PairedGain || (row.Role == Role.Bound && row.Realizations > 0);
        return row[metric] is not null || !mayNeverHave;
    }

    /// <summary>Bars rise from 0, so a gain, which may be negative, is drawn only as curves.</summary>
    public static bool CanDraw(Slice slice, Metric metric) =>
        (metric != Metric.Gain || XValues(slice) is not null)
        && slice.Points.Any(point => point.Schemes.Any(row => HasCurve(row, metric)));

    /// <summary>What the figures of this slice leave out, if anything.</summary>
    public static string? Omission(Slice slice)
    {
        if (XValues(slice) is { } x)
        {
            return x.Length > CurveChart.MaxMarked
                ? $"The curves pass through all {x.Length} values, but only some carry a marker and an error bar."
                : null;
        }

        int groups = slice.Points.Count();
        return groups > MaxBarGroups
            ? $"The bars show the first {MaxBarGroups} of {groups} values; summary.csv has them all."
            : null;
    }

    private static Layout OverNumbers(Slice slice, Curves curves, double[] x, double width)
    {
        // Decibels are logarithms already.
        bool isInDecibels = slice.Study.SweptKeys[0].Name.EndsWith("_db", StringComparison.Ordinal);
        Scale xScale = Scale.OfSweep(x, mayBeLogarithmic: !isInDecibels);
        return new Layout(curves.Legend(width), CurveChart.Height, metric =>
        {
            Trace[] traces = [.. curves.All().Select(curve => TraceOf("", curve.Style, curve.Rows, metric))];
            return CurveChart.Of(
                x,
                xScale,
                XTitle(slice),
                traces,
                ValueScale(metric, traces, maxSteps: 9),
                metric == Metric.Gain ? GainTitle(slice) : metric.Label
            );
        });
    }

    private static Layout AsBars(Slice slice, Curves curves, double width)
    {
        (string Word, PointSummary Point)[] groups = [.. BarGroups(slice).Take(MaxBarGroups)];
        Trace[] TracesOf(Metric metric) =>
            [
                .. curves.Schemes.Select(scheme =>
                    TraceOf(
                        scheme.Label,
                        scheme.Style,
                        groups.Select(group => group.Point.Schemes[scheme.Index]),
                        metric
                    )
                ),
            ];

        int schemes = curves.Schemes.Count();
        if (slice.Study.SweptKeys.Count == 0)
        {
            return new Layout(new Legend([], width), BarChart.Height(schemes, 1), metric =>
                BarChart.OfSingles(TracesOf(metric), ValueScale(metric, TracesOf(metric), maxSteps: 5), metric.Label)
            );
        }

        Legend legend = new(curves.Schemes.Select(scheme => BarChart.Entry(scheme.Label, scheme.Style)), width);
        string[] words = [.. groups.Select(group => group.Word)];
        return new Layout(legend, BarChart.Height(groups.Length, schemes), metric =>
            BarChart.Of(
                words,
                slice.Study.SweptKeys[0].Label,
                TracesOf(metric),
                ValueScale(metric, TracesOf(metric), maxSteps: 5),
                metric.Label
            )
        );
    }

    /// <summary>Each x value's families stand next to each other.</summary>
    private static IEnumerable<(string Word, PointSummary Point)> BarGroups(Slice slice)
    {
        for (int step = 0; step < slice.Families[0].Points.Count; step++)
        {
            foreach (CurveFamily family in slice.Families)
            {
                PointSummary point = family.Points[step];
                IEnumerable<string> words = slice.XKeys.Select(key => point.Values[key].Text).Append(family.Setting);
                yield return (string.Join(", ", words.Where(word => word.Length > 0)), point);
            }
        }
    }

    private static Trace TraceOf(string name, Style style, IEnumerable<SchemeSummary> rows, Metric metric) =>
        new(name, style, [.. rows.Select(row => ReadingOf(row, metric))]);

    private static Reading? ReadingOf(SchemeSummary row, Metric metric)
    {
        if (row[metric]?.Over(1 / metric.ShownScale) is not { } shown)
        {
            return null;
        }

        Reading reading = new(shown.Mean, shown.Low ?? shown.Mean, shown.High ?? shown.Mean);
        return double.IsFinite(reading.High) ? reading : null;
    }

    private static Scale ValueScale(Metric metric, Trace[] traces, int maxSteps)
    {
        double highest = traces.SelectMany(trace => trace.Readings).Max(reading => reading?.High) ?? 0;
        bool isNothing = metric is UserRateMetric && highest < Negligible;
        double top = isNothing ? 0 : highest;
        if (metric == Metric.Gain)
        {
            double lowest = traces.SelectMany(trace => trace.Readings).Min(reading => reading?.Low) ?? 0;
            return Scale.Around(Math.Min(0, lowest), Math.Max(0, top), maxSteps);
        }

        return Scale.Around(0, metric == Metric.Feasible ? 100 : top, maxSteps);
    }

    private static string GainTitle(Slice slice)
    {
        string first = slice.Study.Figure.LabelOf(slice.Study.Schemes[0]);
        return $"Paired gain over {first} ({Metric.UnitFor(PointSummary.ObjectivesOf(slice.Points))})";
    }

    private static string XTitle(Slice slice)
    {
        string[] followers = [.. slice.XKeys.Skip(1).Select(key => slice.Study.SweptKeys[key].Name)];
        string label = slice.Study.SweptKeys[0].Label;
        return followers.Length == 0 ? label : $"{label}, with {string.Join(" and ", followers)} in step";
    }

    private static string Description(Slice slice, IReadOnlyList<Metric> metrics)
    {
        IEnumerable<string> titles = metrics.Select(
            (metric, index) => index == 0 ? metric.Title : metric.Title.ToLowerInvariant()
        );
        string against = slice.Study.SweptKeys is [SweptKey key, ..] ? $" against {key.Name}" : "";
        string at = slice.Setting.Length > 0 ? $" at {slice.Setting}" : "";
        return string.Join(" and ", titles) + against + at;
    }

    /// <summary>Null if they make no curve: words, one value, or one that comes twice with keys in step.</summary>
    private static double[]? XValues(Slice slice)
    {
        double[] x =
        [
            .. slice
                .Families[0]
                .Points.Select(point => point.Values is [{ Number: { } number }, ..] ? number : double.NaN),
        ];
        bool areSpread = x.All(double.IsFinite) && x.Max() - x.Min() > 1e-9 * x.Max(Math.Abs);
        return areSpread && x.Distinct().Count() == x.Length ? x : null;
    }

    private sealed record Layout(Legend Legend, double Height, Func<Metric, Panel> PanelOf);
}
