using Noma.Reports.Drawing;
using OxyPlot;

namespace Noma.Reports.Charts;

/// <summary>Lines with markers and error bars over a numeric axis.</summary>
internal static class CurveChart
{
    public const double Height = 185;

    /// <summary>Past this many points, markers would merge, so only some points carry a marker and an error bar.</summary>
    public const int MaxMarked = 31;

    private const int MarkedWhenDense = 12;
    private const double CapWidth = 1.6,
        MarkerHeight = 5;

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

            // Backwards, so that the first scheme lies on top.
            foreach ((int index, Trace trace) in traces.Index().Reverse())
            {
                Paint(canvas, (at, y) => project(xScale.Position(at), y), x, trace, (double)index / traces.Count);
            }
        });

    public static void DrawSample(Canvas canvas, OxyRect box, Style style)
    {
        canvas.Line(
            [new(box.Left, box.Center.Y), new(box.Right, box.Center.Y)],
            style.Colour,
            Style.LineWidth,
            style.Dashes
        );
        style.Marker.Draw(canvas, box.Center, style.Colour);
    }

    private static void Paint(Canvas canvas, Projection project, IReadOnlyList<double> x, Trace trace, double stagger)
    {
        Style style = trace.Style;
        int[] ascending = [.. Enumerable.Range(0, x.Count).OrderBy(index => x[index])];

        // A point without a reading breaks the line, which would otherwise invent one.
        List<ScreenPoint> stretch = [];
        foreach (int index in ascending)
        {
            if (trace.Readings[index] is { } reading)
            {
                stretch.Add(project(x[index], reading.Value));
            }

            if (trace.Readings[index] is null || index == ascending[^1])
            {
                canvas.Line(stretch, style.Colour, Style.LineWidth, style.Dashes);
                stretch.Clear();
            }
        }

        int[] known = [.. ascending.Where(index => trace.Readings[index] is not null)];
        int every = known.Length <= MaxMarked ? 1 : known.Length / MarkedWhenDense;
        for (int place = (int)(stagger * every); place < known.Length; place += every)
        {
            (double at, Reading reading) = (x[known[place]], trace.Readings[known[place]]!);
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
