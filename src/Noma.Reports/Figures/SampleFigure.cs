using Noma.Reports.Charts;
using Noma.Reports.Drawing;
using OxyPlot;

namespace Noma.Reports.Figures;

/// <summary>A made-up figure, drawn only so that the fonts and the drawing code are loaded.</summary>
internal static class SampleFigure
{
    public static void WarmUp()
    {
        Figure figure = Create();
        _ = SvgCanvas.Render(figure);
        PdfFonts fonts = PdfFonts.Installed();
        if (fonts.CanWrite)
        {
            _ = PdfCanvas.Render(figure, fonts);
        }
    }

    private static Figure Create()
    {
        const string Name = "sample";
        double[] x = [1, 2];
        Style style = Style.Of([Name])[0];
        Trace[] traces = [new(Name, style, [new Reading(1, 0, 2), new Reading(2, 1, 3)])];
        Scale values = Scale.Around(0, 3, maxSteps: 3);
        Legend legend = new([CurveChart.Entry(Name, style)], Figure.ColumnWidth);
        Panel curves = CurveChart.Of(x, Scale.OfSweep(x, mayBeLogarithmic: true), Name, traces, values, Name);
        Panel bars = BarChart.OfSingles(traces, values, Name);
        OxyRect area = new(0, 0, Figure.ColumnWidth, CurveChart.Height);
        return new Figure(Name, area.Width, area.Height, canvas =>
        {
            legend.Draw(canvas, top: 0);
            curves.Draw(canvas, area);
            bars.Draw(canvas, area);
        });
    }
}
