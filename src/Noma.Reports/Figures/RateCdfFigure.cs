using Noma.Reports.Charts;
using Noma.Reports.Drawing;
using Noma.Studies.Metrics;
using OxyPlot;

namespace Noma.Reports.Figures;

/// <summary>The distribution of all users' delivered rates at one point, with a curve for each scheme.</summary>
internal static class RateCdfFigure
{
    public const string FileStem = "rate_cdf";

    private const int MarkersOnCurve = 5;

    public static bool CanDraw(Slice slice) =>
        slice.Points.Any(point => point.Schemes.Any(row => row.RateQuantiles is not null));

    /// <param name="slice">From <see cref="Slice.OfSinglePoints"/>.</param>
    public static Figure Of(Slice slice)
    {
        Curves curves = new(slice, row => row.RateQuantiles is not null);
        Curve[] known = [.. curves.All().Where(curve => curve.Rows[0].RateQuantiles is not null)];
        double highest = known.Max(curve => curve.Rows[0].RateQuantiles![^1]);
        Scale rates = Scale.Around(0, highest, maxSteps: 8).Padded(0.03, 0.03);
        Scale shares = Scale.Around(0, 1, maxSteps: 5).Padded(0.03, 0.03);
        Panel panel = new(rates, $"A user's rate ({Metric.RateUnit})", shares, "CDF", (canvas, project) =>
        {
            // Backwards, so that the first scheme lies on top.
            foreach ((int index, Curve curve) in known.Index().Reverse())
            {
                Paint(canvas, project, curve, stagger: (index + 0.5) / known.Length);
            }
        });

        Legend legend = curves.Legend(Figure.ColumnWidth);
        string description = "CDF of the users' rates" + (slice.Setting.Length > 0 ? $" at {slice.Setting}" : "");
        return new Figure(description, Figure.ColumnWidth, legend.Height + CurveChart.Height, canvas =>
        {
            legend.Draw(canvas, top: 0);
            panel.Draw(canvas, new OxyRect(0, legend.Height, Figure.ColumnWidth, CurveChart.Height));
        });
    }

    /// <summary>Curves often coincide at the minimum rate, so each has its markers at heights of its own.</summary>
    private static void Paint(Canvas canvas, Projection project, Curve curve, double stagger)
    {
        IReadOnlyList<double> quantiles = curve.Rows[0].RateQuantiles!;
        int steps = quantiles.Count - 1;
        ScreenPoint[] points = [.. quantiles.Select((rate, step) => project(rate, (double)step / steps))];
        canvas.Line(points, curve.Style.Colour, Style.LineWidth, curve.Style.Dashes);
        for (int marker = 0; marker < MarkersOnCurve; marker++)
        {
            curve.Style.Marker.Draw(
                canvas,
                points[(int)((marker + stagger) * steps / MarkersOnCurve)],
                curve.Style.Colour
            );
        }
    }
}
