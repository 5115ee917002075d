using System.Net;
using System.Text;
using Noma.Formats;
using Noma.Reports.Drawing;
using Noma.Reports.Figures;

namespace Noma.Reports.Pages;

/// <summary>A table cell; one with <paramref name="Rows"/> above 1 also fills its column in the rows below.</summary>
internal sealed record Cell(string Text, string? Class = null, int Rows = 1)
{
    public static Cell Number(string text) => new(text, "number");

    /// <summary>A short name stays on one line, though it has hyphens.</summary>
    public static Cell Name(string text, int rows = 1) => new(text, text.Length <= 24 ? "word" : null, rows);
}

/// <summary>
/// Builds a self-contained HTML page. Every method takes plain text and escapes it, so callers never write markup.
/// </summary>
internal sealed class Page
{
    public const string FileName = "report.html";

    private readonly StringBuilder _html = new();

    public Page(string title)
    {
        using StreamReader css = new(typeof(Page).Assembly.GetManifestResourceStream("report.css")!);
        Markup(
            $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{Escape(title)}</title>
            <style>
            {css.ReadToEnd()}</style>
            </head>
            <body>
            <h1>{Escape(title)}</h1>
            """
        );
    }

    public void Heading(string text) => Markup($"<h2>{Escape(text)}</h2>");

    /// <summary>Adds nothing for empty text.</summary>
    public void Subheading(string text) => Markup(text.Length == 0 ? "" : $"<h3>{Escape(text)}</h3>");

    public void Paragraph(string text) => Markup($"<p>{Escape(text)}</p>");

    public void Notice(string text) => Markup($"<p class=\"notice\">{Escape(text)}</p>");

    public void List(IEnumerable<string> items) =>
        Markup($"<ul>{string.Concat(items.Select(item => $"<li>{Escape(item)}</li>"))}</ul>");

    public void Link(string text, string relativePath) => Markup($"<p>{Anchor(text, relativePath)}</p>");

    public void Code(string text)
    {
        string[] lines = text.TrimEnd().Split(["\r\n", "\n"], StringSplitOptions.None);
        Markup($"<pre>{string.Join('\n', lines.Select(Escape))}</pre>");
    }

    public void Figure(SavedFigure figure, string caption)
    {
        string path = $"{FigureFolder.Name}/{figure.Stem}";
        string links = Anchor("SVG", path + ".svg") + (figure.HasPdf ? " · " + Anchor("PDF", path + ".pdf") : "");
        string captionHtml = $"{Escape(caption)} <span class=\"word\">{links}</span>";
        Markup($"<figure>{figure.Svg}<figcaption>{captionHtml}</figcaption></figure>");
    }

    public void FigureRow(IEnumerable<SavedFigure> figures)
    {
        Markup("<div class=\"figures\">");
        foreach (SavedFigure figure in figures)
        {
            Figure(figure, figure.Description + ".");
        }

        Markup("</div>");
    }

    /// <summary>More than a row of them stays folded until the reader opens it.</summary>
    public void FoldedFigures(string title, IReadOnlyList<SavedFigure> figures)
    {
        Markup($"<details{(figures.Count <= 3 ? " open" : "")}><summary>{Escape(title)}</summary>");
        FigureRow(figures);
        Markup("</details>");
    }

    /// <summary>A rule is drawn under each group of rows.</summary>
    public void Table(
        IEnumerable<Cell> header,
        IEnumerable<IEnumerable<IEnumerable<Cell>>> groups,
        string? cssClass = null
    )
    {
        Markup($"<div class=\"scroll\"><table{ClassOf(cssClass)}><thead>{Row("th", header)}</thead>");
        foreach (IEnumerable<IEnumerable<Cell>> rows in groups)
        {
            Markup($"<tbody>{string.Join('\n', rows.Select(row => Row("td", row)))}</tbody>");
        }

        Markup("</table></div>");
    }

    public void Save(string folder) =>
        AtomicFile.WriteText(Path.Combine(folder, FileName), $"{_html}</body>\n</html>\n");

    private void Markup(string markup) => _html.Append(markup).Append('\n');

    private static string Row(string tag, IEnumerable<Cell> cells) =>
        $"<tr>{string.Concat(cells.Select(cell => CellHtml(tag, cell)))}</tr>";

    private static string CellHtml(string tag, Cell cell)
    {
        string rowSpan = cell.Rows > 1 ? $" rowspan=\"{cell.Rows}\"" : "";
        return $"<{tag}{ClassOf(cell.Class)}{rowSpan}>{Escape(cell.Text)}</{tag}>";
    }

    private static string ClassOf(string? name) => name is null ? "" : $" class=\"{name}\"";

    private static string Anchor(string text, string path) => $"<a href=\"{Escape(path)}\">{Escape(text)}</a>";

    private static string Escape(string text) => WebUtility.HtmlEncode(PlotText.Printable(text));
}
