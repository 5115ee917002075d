using Noma.Reports.Drawing;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Noma.Reports.Charts;

/// <summary>Turns data coordinates into a place on the canvas.</summary>
internal delegate ScreenPoint Projection(double x, double y);

/// <summary>A framed pair of axes in the house style, around data that the caller paints.</summary>
internal sealed record Panel(Scale X, string XTitle, Scale Y, string YTitle, Action<Canvas, Projection> Paint)
{
    public const double Padding = 2;
    public const double TopMargin = 4;

    private static readonly OxyColor Grid = OxyColor.Parse("#E2E2E2");

    /// <summary>False where the vertical axis only names rows.</summary>
    public bool HasYGrid { get; init; } = true;

    /// <summary>False where the caller draws vertical lines of its own.</summary>
    public bool HasXGrid { get; init; } = true;

    /// <summary>The room around the frame, to align stacked panels; NaN gives a side what its labels need.</summary>
    public OxyThickness Margins { get; init; } = new(double.NaN, TopMargin, double.NaN, double.NaN);

    public void Draw(Canvas canvas, OxyRect area)
    {
        PlotModel model = new()
        {
            DefaultFontSize = PlotText.FontSize,
            Padding = new OxyThickness(Padding, 0, Padding, Padding),
            PlotMargins = Margins,
            PlotAreaBorderThickness = new OxyThickness(0.6),
            Axes =
            {
                new ScaleAxis(X, AxisPosition.Bottom, PlotText.Fit(XTitle, area.Width - 50), HasXGrid),
                new ScaleAxis(Y, AxisPosition.Left, PlotText.Fit(YTitle, area.Height), HasYGrid),
            },
            Series = { new PaintedSeries(project => Paint(canvas, project)) },
        };
        canvas.Plot(model, area);
    }

    private sealed class PaintedSeries(Action<Projection> paint) : XYAxisSeries
    {
        public override void Render(IRenderContext rc) => paint((x, y) => XAxis.Transform(x, y, YAxis));

        public override void RenderLegend(IRenderContext rc, OxyRect legendBox) { }
    }

    private sealed class ScaleAxis : LinearAxis
    {
        private readonly double[] _ticks;

        public ScaleAxis(Scale scale, AxisPosition position, string title, bool hasGrid)
        {
            _ticks = [.. scale.Ticks.Select(tick => tick.At)];
            Position = position;
            Minimum = scale.Minimum;
            Maximum = scale.Maximum;
            Title = title.Length == 0 ? null : PlotText.HideMarkup(title);
            ClipTitle = false;
            AxisTitleDistance = position == AxisPosition.Left ? 7.5 : 5;
            AxisTickToLabelDistance = 3;
            LabelFormatter = at => PlotText.HideMarkup(scale.Ticks.MinBy(tick => Math.Abs(tick.At - at)).Text);
            TickStyle = TickStyle.None;
            MajorGridlineStyle = hasGrid ? LineStyle.Solid : LineStyle.None;
            MajorGridlineColor = Grid;
            MajorGridlineThickness = 0.4;
        }

        public override void GetTickValues(
            out IList<double> majorLabelValues,
            out IList<double> majorTickValues,
            out IList<double> minorTickValues
        )
        {
            majorLabelValues = _ticks;
            majorTickValues = _ticks;
            minorTickValues = [];
        }
    }
}
