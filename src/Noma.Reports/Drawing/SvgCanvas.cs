using System.Net;
using System.Text;
using OxyPlot;
using static System.Globalization.CultureInfo;

namespace Noma.Reports.Drawing;

/// <summary>Plain SVG with real text and no ids, so that many figures can stand in one page.</summary>
internal sealed class SvgCanvas : Canvas
{
    private readonly StringBuilder _svg = new();

    public static string Render(Figure figure)
    {
        SvgCanvas canvas = new();
        string width = Length(figure.Width);
        string height = Length(figure.Height);
        canvas._svg.Append(
            InvariantCulture,
            $"""
            <svg xmlns="http://www.w3.org/2000/svg" width="{width}pt" height="{height}pt"
             viewBox="0 0 {width} {height}" role="img" font-family="Helvetica, Arial, 'Liberation Sans', sans-serif"
             text-rendering="geometricPrecision" stroke-linejoin="round">
            <title>{WebUtility.HtmlEncode(PlotText.Printable(figure.Description))}</title>
            <rect width="{width}" height="{height}" fill="#fff"/>

            """
        );
        figure.Draw(canvas);
        return canvas._svg.Append("</svg>\n").ToString();
    }

    protected override void WritePath(
        IList<ScreenPoint> points,
        bool closed,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        double[]? dashes
    )
    {
        _svg.Append(closed ? "<polygon" : "<polyline").Append(" points=\"");
        foreach (ScreenPoint point in points)
        {
            _svg.Append(InvariantCulture, $"{Math.Round(point.X, 2)},{Math.Round(point.Y, 2)} ");
        }

        _svg.Length--;
        _svg.Append(
            InvariantCulture,
            $"\" fill=\"{Paint(fill)}\" stroke=\"{Paint(stroke)}\" stroke-width=\"{Length(thickness)}\""
        );
        if (dashes is not null)
        {
            _svg.Append(" stroke-dasharray=\"")
                .AppendJoin(' ', dashes.Select(dash => Length(dash * thickness)))
                .Append('"');
        }

        _svg.Append("/>\n");
    }

    protected override void WriteText(
        ScreenPoint baseline,
        string text,
        OxyColor colour,
        double size,
        double degrees,
        HorizontalAlignment alignment
    )
    {
        string x = Length(baseline.X);
        string y = Length(baseline.Y);
        string anchor = alignment switch
        {
            HorizontalAlignment.Left => "start",
            HorizontalAlignment.Right => "end",
            _ => "middle",
        };
        string turn = degrees == 0 ? "" : $" transform=\"rotate({Length(degrees)} {x} {y})\"";
        _svg.Append(InvariantCulture, $"<text x=\"{x}\" y=\"{y}\" font-size=\"{Length(size)}\"");
        _svg.Append(InvariantCulture, $" text-anchor=\"{anchor}\" fill=\"{Paint(colour)}\"{turn}>");
        _svg.Append(WebUtility.HtmlEncode(text)).Append("</text>\n");
    }

    private static string Length(double points) => Math.Round(points, 2).ToString(InvariantCulture);

    private static string Paint(OxyColor colour) =>
        colour.IsVisible() ? $"#{colour.R:x2}{colour.G:x2}{colour.B:x2}" : "none";
}
