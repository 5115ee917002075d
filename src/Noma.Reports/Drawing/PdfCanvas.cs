using OxyPlot;
using PdfSharp.Drawing;
using PdfSharp.Pdf;

namespace Noma.Reports.Drawing;

/// <summary>A one-page vector PDF with real text in embedded fonts.</summary>
internal sealed class PdfCanvas(XGraphics graphics, PdfFonts fonts) : Canvas
{
    public static byte[] Render(Figure figure, PdfFonts fonts)
    {
        lock (PdfFonts.Gate)
        {
            using PdfDocument document = new();
            document.Info.Title = PlotText.Printable(figure.Description);
            document.Info.Creator = "NomaCluster";
            document.Options.CompressContentStreams = true;
            PdfPage page = document.AddPage();
            page.Width = XUnit.FromPoint(figure.Width);
            page.Height = XUnit.FromPoint(figure.Height);
            using (XGraphics graphics = XGraphics.FromPdfPage(page))
            {
                figure.Draw(new PdfCanvas(graphics, fonts));
            }

            using MemoryStream bytes = new();
            document.Save(bytes);
            return bytes.ToArray();
        }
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
        XPoint[] corners = [.. points.Select(point => new XPoint(point.X, point.Y))];
        XPen? pen = stroke.IsVisible() ? new XPen(Colour(stroke), thickness) { LineJoin = XLineJoin.Round } : null;
        if (dashes is not null)
        {
            pen?.DashPattern = dashes;
        }

        if (closed)
        {
            XBrush? brush = fill.IsVisible() ? new XSolidBrush(Colour(fill)) : null;
            graphics.DrawPolygon(pen, brush, corners, XFillMode.Winding);
        }
        else
        {
            graphics.DrawLines(pen!, corners);
        }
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
        IReadOnlyList<(string Text, XFont Font)> runs = fonts.Runs(text, size);
        double[] widths = [.. runs.Select(run => graphics.MeasureString(run.Text, run.Font).Width)];

        // The layout assumed Helvetica, so a wider font is narrowed to the room that was left for it.
        double squeeze = Math.Min(1, PlotText.Width(text, size) / Math.Max(widths.Sum(), 1e-3));
        if (squeeze <= 0)
        {
            return;
        }

        XGraphicsState before = graphics.Save();
        graphics.TranslateTransform(baseline.X, baseline.Y);
        graphics.RotateTransform(degrees);
        graphics.ScaleTransform(squeeze, 1);
        double x = -widths.Sum() * ((int)alignment + 1) / 2;
        foreach (((string letters, XFont font), double width) in runs.Zip(widths))
        {
            graphics.DrawString(letters, font, new XSolidBrush(Colour(colour)), x, 0);
            x += width;
        }

        graphics.Restore(before);
    }

    private static XColor Colour(OxyColor colour) => XColor.FromArgb(colour.R, colour.G, colour.B);
}
