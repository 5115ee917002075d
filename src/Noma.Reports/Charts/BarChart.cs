using System.Globalization;
using Noma.Reports.Drawing;
using OxyPlot;

namespace Noma.Reports.Charts;

/// <summary>Groups of bars with error bars. They lie flat, so that long words stay level and many bars only add height.</summary>
internal static class BarChart
{
    private const double GroupGap = 0.8,
        LabelWidth = 95,
        AxisHeight = 33,
        ValueSize = 7;

    public static double Height(int groups, int barsInGroup) =>
        AxisHeight + Math.Max(45, groups * (barsInGroup + GroupGap) * 9);

    /// <summary>One group for each word, with a bar for each trace that has a reading there.</summary>
    public static Panel Of(
        IReadOnlyList<string> words,
        string wordsTitle,
        IReadOnlyList<Trace> traces,
        Scale values,
        string valuesTitle
    )
    {
        // Rows count downwards from the top.
        double pitch = traces.Count + GroupGap;
        Scale rows = new(
            -words.Count * pitch,
            0,
            [.. words.Select((word, group) => (-(group + 0.5) * pitch, PlotText.Fit(word, LabelWidth)))]
        );
        return Of(
            rows,
            wordsTitle,
            values,
            valuesTitle,
            [
                .. from word in Enumerable.Range(0, words.Count)
                from trace in traces.Index()
                select (
                    -(word * pitch + GroupGap / 2 + trace.Index + 0.5),
                    trace.Item.Style,
                    trace.Item.Readings[word]
                ),
            ]
        );
    }

    /// <summary>One bar for each trace, named on the axis.</summary>
    public static Panel OfSingles(IReadOnlyList<Trace> traces, Scale values, string valuesTitle)
    {
        const double Pitch = 1 + GroupGap;
        Scale rows = new(
            -traces.Count * Pitch,
            0,
            [.. traces.Select((trace, row) => (-(row + 0.5) * Pitch, PlotText.Fit(trace.Name, LabelWidth)))]
        );
        return Of(
            rows,
            "",
            values,
            valuesTitle,
            [.. traces.Select((trace, row) => (rows.Ticks[row].At, trace.Style, trace.Readings[0]))]
        );
    }

    private static Panel Of(
        Scale rows,
        string rowsTitle,
        Scale values,
        string valuesTitle,
        IReadOnlyList<(double Row, Style Style, Reading? Reading)> bars
    )
    {
        // The longest bar leaves room for its printed value.
        double longest = bars.Max(bar => bar.Reading?.High) ?? 0;
        string format = "F" + Math.Clamp(2 - (int)Math.Floor(Math.Log10(values.Maximum)), 0, 6);
        return new Panel(
            values with
            {
                Maximum = Math.Max(values.Maximum, longest * 1.2),
            },
            valuesTitle,
            rows,
            rowsTitle,
            (canvas, project) =>
            {
                foreach ((double row, Style style, Reading? reading) in bars)
                {
                    if (reading is not null)
                    {
                        style.Hatch.Draw(
                            canvas,
                            new OxyRect(project(0, row + 0.42), project(reading.Value, row - 0.42)),
                            style.Colour
                        );
                        DrawErrorBar(canvas, project(reading.Low, row), project(reading.High, row));
                    }

                    string text = reading?.Value.ToString(format, CultureInfo.InvariantCulture) ?? "not run";
                    canvas.Label(project(reading?.High ?? 0, row) + new ScreenVector(2.5, 0), text, size: ValueSize);
                }
            }
        )
        {
            HasYGrid = false,
        };
    }

    private static void DrawErrorBar(Canvas canvas, ScreenPoint low, ScreenPoint high)
    {
        if (high.X > low.X)
        {
            ScreenVector cap = new(0, 2);
            canvas.Line([low - cap, low + cap, low, high, high - cap, high + cap], OxyColors.Black, 0.6);
        }
    }
}
