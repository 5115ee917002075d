using System.Globalization;
using Noma.Reports.Drawing;
using OxyPlot;

namespace Noma.Reports.Charts;

/// <summary>Groups of bars with error bars. They lie flat, so long words stay level and many bars add height.</summary>
internal static class BarChart
{
    // In rows, which count downwards from the top.
    private const double GroupGap = 0.8;
    private const double HalfBar = 0.42;

    // In points.
    private const double RowHeight = 9;
    private const double LabelWidth = 95;
    private const double AxisHeight = 33;
    private const double ValueSize = 7;

    public static double Height(int groups, int barsInGroup) =>
        AxisHeight + Math.Max(45, groups * (barsInGroup + GroupGap) * RowHeight);

    public static LegendEntry Entry(string text, Style style) =>
        new(text, (canvas, box) => style.Hatch.Draw(canvas, box, style.Colour));

    /// <summary>One group for each word, with a bar for each trace that has a reading there.</summary>
    public static Panel Of(
        IReadOnlyList<string> words,
        string wordsTitle,
        IReadOnlyList<Trace> traces,
        Scale values,
        string valuesTitle
    )
    {
        double pitch = traces.Count + GroupGap;
        List<Bar> bars = [];
        for (int group = 0; group < words.Count; group++)
        {
            double firstRow = group * pitch + GroupGap / 2 + 0.5;
            bars.AddRange(
                traces.Select((trace, index) => new Bar(-(firstRow + index), trace.Style, trace.Readings[group]))
            );
        }

        return Of(Rows(words, pitch), wordsTitle, values, valuesTitle, bars);
    }

    /// <summary>One bar for each trace, named on the axis.</summary>
    public static Panel OfSingles(IReadOnlyList<Trace> traces, Scale values, string valuesTitle)
    {
        Scale rows = Rows([.. traces.Select(trace => trace.Name)], pitch: 1 + GroupGap);
        Bar[] bars = [.. traces.Select((trace, row) => new Bar(rows.Ticks[row].At, trace.Style, trace.Readings[0]))];
        return Of(rows, "", values, valuesTitle, bars);
    }

    private static Scale Rows(IReadOnlyList<string> words, double pitch) =>
        new(
            -words.Count * pitch,
            0,
            [.. words.Select((word, row) => (-(row + 0.5) * pitch, PlotText.Fit(word, LabelWidth)))]
        );

    private static Panel Of(Scale rows, string rowsTitle, Scale values, string valuesTitle, IReadOnlyList<Bar> bars)
    {
        // The longest bar leaves room for its printed value.
        double longest = bars.Max(bar => bar.Reading?.High) ?? 0;
        Scale widened = values with { Maximum = Math.Max(values.Maximum, longest * 1.2) };
        int decimals = Math.Clamp(2 - (int)Math.Floor(Math.Log10(values.Maximum)), 0, 6);
        void Paint(Canvas canvas, Projection project)
        {
            foreach (Bar bar in bars)
            {
                Draw(canvas, project, bar, decimals);
            }
        }

        return new Panel(widened, valuesTitle, rows, rowsTitle, Paint) { HasYGrid = false };
    }

    private static void Draw(Canvas canvas, Projection project, Bar bar, int decimals)
    {
        if (bar.Reading is { } reading)
        {
            OxyRect box = new(project(0, bar.Row + HalfBar), project(reading.Value, bar.Row - HalfBar));
            bar.Style.Hatch.Draw(canvas, box, bar.Style.Colour);
            DrawErrorBar(canvas, project(reading.Low, bar.Row), project(reading.High, bar.Row));
        }

        string text = bar.Reading?.Value.ToString($"F{decimals}", CultureInfo.InvariantCulture) ?? "not run";
        canvas.Label(project(bar.Reading?.High ?? 0, bar.Row) + new ScreenVector(2.5, 0), text, size: ValueSize);
    }

    private static void DrawErrorBar(Canvas canvas, ScreenPoint low, ScreenPoint high)
    {
        if (high.X > low.X)
        {
            ScreenVector cap = new(0, 2);
            canvas.Line([low - cap, low + cap, low, high, high - cap, high + cap], OxyColors.Black, 0.6);
        }
    }

    private sealed record Bar(double Row, Style Style, Reading? Reading);
}
