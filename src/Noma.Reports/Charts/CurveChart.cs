using Noma.Reports.Drawing;
using OxyPlot;

namespace Noma.Reports.Charts;

/// <summary>Lines with markers and error bars over a numeric axis.</summary>
internal static class CurveChart
{
    public const double Height = 185;

    /// <summary>Past this many points markers would merge, so only some carry a marker and an error bar.</summary>
    public const int MaxMarked = 31;

    private const int MarkedWhenDense = 12;
    private const double CapWidth = 1.6;
    private const double MarkerHeight = 5;

    public static Panel Of(
        IReadOnlyList<double> x,
        Scale xScale,
        string xTitle,
        IReadOnlyList<Trace> traces,
        Scale yScale,
        string yTitle
    ) => new(xScale.Padded(0.035, 0.035), xTitle, yScale.Padded(0.03, 0.03), yTitle, (canvas, project) =>
        {
            if (traces.All(trace => trace.Readings.All(reading => reading is null)))
            {
                canvas.Label(
                    project((xScale.Minimum + xScale.Maximum) / 2, yScale.Maximum / 2),
                    "not run",
                    HorizontalAlignment.Center
                );
            }

            // Where values can be negative, their sign is what a reader looks for first.
            if (yScale.Minimum < 0)
            {
                canvas.Line([project(xScale.Minimum, 0), project(xScale.Maximum, 0)], Style.Ink, 0.5);
            }

            // Backwards, so that the first scheme lies on top.
            foreach ((int index, Trace trace) in traces.Index().Reverse())
            {
                Paint(canvas, (at, y) => project(xScale.Position(at), y), x, trace, (double)index / traces.Count);
            }
        });

    public static LegendEntry Entry(string text, Style style) => new(text, (canvas, box) =>
        {
            canvas.Line(Across(box), style.Colour, Style.LineWidth, style.Dashes);
            style.Marker.Draw(canvas, box.Center, style.Colour);
        });

    /// <summary>For a kind of line that the curves of all schemes share.</summary>
    public static LegendEntry DashEntry(string text, double[]? dashes) =>
        new(text, (canvas, box) => canvas.Line(Across(box), Style.Ink, Style.LineWidth, dashes));

    private static ScreenPoint[] Across(OxyRect box) => [new(box.Left, box.Center.Y), new(box.Right, box.Center.Y)];

    private static void Paint(Canvas canvas, Projection project, IReadOnlyList<double> x, Trace trace, double stagger)
    {
        Style style = trace.Style;
        int[] ascending = [.. Enumerable.Range(0, x.Count).OrderBy(index => x[index])];

        // A point without a reading breaks the line, which would otherwise invent one.
        List<ScreenPoint> segment = [];
        foreach (int index in ascending)
        {
            if (trace.Readings[index] is { } reading)
            {
                segment.Add(project(x[index], reading.Value));
            }

            if (trace.Readings[index] is null || index == ascending[^1])
            {
                canvas.Line(segment, style.Colour, Style.LineWidth, style.Dashes);
                segment.Clear();
            }
        }

        int[] known = [.. ascending.Where(index => trace.Readings[index] is not null)];
        int every = known.Length <= MaxMarked ? 1 : known.Length / MarkedWhenDense;
        for (int place = (int)(stagger * every); place < known.Length; place += every)
        {
            double at = x[known[place]];
            Reading reading = trace.Readings[known[place]]!;
            DrawErrorBar(canvas, project(at, reading.Low), project(at, reading.High), style.Colour);
            style.Marker.Draw(canvas, project(at, reading.Value), style.Colour);
        }
    }

    private static void DrawErrorBar(Canvas canvas, ScreenPoint low, ScreenPoint high, OxyColor colour)
    {
        if (low.Y > high.Y)
        {
            // Caps inside a marker would only hide its shape.
            ScreenVector cap = new(low.Y - high.Y > MarkerHeight ? CapWidth : 0, 0);
            canvas.Line([low - cap, low + cap, low, high, high - cap, high + cap], colour, 0.5);
        }
    }
}
