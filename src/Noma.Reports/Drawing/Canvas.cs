using OxyPlot;

namespace Noma.Reports.Drawing;

/// <summary>What SVG and PDF share, so that both show the same figure. Lengths are in points.</summary>
internal abstract class Canvas : ClippingRenderContext
{
    private const double LineHeight = 1.15;
    private const double Ascent = 0.93;

    public sealed override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin
    ) => Line(points, stroke, thickness, dashArray);

    public sealed override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin
    ) => Polygon(points, fill, stroke, thickness);

    public sealed override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string? fontFamily,
        double fontSize,
        double fontWeight,
        double rotate,
        HorizontalAlignment horizontalAlignment,
        VerticalAlignment verticalAlignment,
        OxySize? maxSize
    )
    {
        // Editors disagree about SVG's baseline attributes, so the baseline is placed here.
        double drop = fontSize * (Ascent - LineHeight * ((int)verticalAlignment + 1) / 2);
        (double sin, double cos) = double.SinCosPi(rotate / 180);
        WriteText(
            new ScreenPoint(p.X - drop * sin, p.Y + drop * cos),
            PlotText.Shown(text),
            fill,
            fontSize,
            rotate,
            horizontalAlignment
        );
    }

    public sealed override OxySize MeasureText(string text, string? fontFamily, double fontSize, double fontWeight) =>
        string.IsNullOrEmpty(text) ? OxySize.Empty : new OxySize(PlotText.Width(text, fontSize), fontSize * LineHeight);

    /// <summary>Draws one line of text, centred on the height of <paramref name="at"/>.</summary>
    public void Label(
        ScreenPoint at,
        string text,
        HorizontalAlignment alignment = HorizontalAlignment.Left,
        double size = PlotText.FontSize
    ) =>
        DrawText(
            at,
            text,
            OxyColors.Black,
            null,
            size,
            FontWeights.Normal,
            0,
            alignment,
            VerticalAlignment.Middle,
            null
        );

    /// <summary>Dashes are in multiples of the thickness.</summary>
    public void Line(IList<ScreenPoint> points, OxyColor stroke, double thickness, double[]? dashes = null)
    {
        if (points.Count > 1 && stroke.IsVisible() && thickness > 0)
        {
            WritePath(points, closed: false, OxyColors.Undefined, stroke, thickness, dashes);
        }
    }

    public void Polygon(IList<ScreenPoint> points, OxyColor fill, OxyColor stroke, double thickness)
    {
        if (fill.IsVisible() || (stroke.IsVisible() && thickness > 0))
        {
            WritePath(points, closed: true, fill, thickness > 0 ? stroke : OxyColors.Undefined, thickness, null);
        }
    }

    public void Box(OxyRect box, OxyColor fill, OxyColor stroke, double thickness) =>
        Polygon([box.TopLeft, box.TopRight, box.BottomRight, box.BottomLeft], fill, stroke, thickness);

    public void Plot(PlotModel model, OxyRect area)
    {
        ((IPlotModel)model).Update(updateData: true);
        ((IPlotModel)model).Render(this, area);

        // OxyPlot would print the stack trace into the figure and carry on.
        if (model.GetLastPlotException() is { } failure)
        {
            throw new InvalidOperationException("A figure could not be drawn.", failure);
        }
    }

    protected abstract void WritePath(
        IList<ScreenPoint> points,
        bool closed,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        double[]? dashes
    );

    protected abstract void WriteText(
        ScreenPoint baseline,
        string text,
        OxyColor colour,
        double size,
        double degrees,
        HorizontalAlignment alignment
    );

    // The axes are chosen to hold all data, and a marker on the frame should stay whole: nothing is clipped.
    protected sealed override void SetClip(OxyRect clippingRectangle) { }

    protected sealed override void ResetClip() { }
}
