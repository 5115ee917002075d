using System.Security.Cryptography;
using System.Text;
using Noma.Formats;
using Noma.Reports.Drawing;

namespace Noma.Reports.Figures;

/// <summary>
/// Writes figures as SVG and PDF, and lists their hashes, so that a later run can tell its stale figures from the
/// user's files.
/// </summary>
internal sealed class FigureFolder(string reportFolder, PdfFonts fonts)
{
    public const string Name = "figures";

    private const string ListName = ".written";

    private readonly string _folder = Path.Combine(reportFolder, Name);
    private readonly Dictionary<string, string> _written = [];

    public SavedFigure Save(string stem, Figure figure)
    {
        string svg = SvgCanvas.Render(figure);
        Write(stem + ".svg", Encoding.UTF8.GetBytes(svg));
        if (fonts.CanWrite)
        {
            Write(stem + ".pdf", PdfCanvas.Render(figure, fonts));
        }

        return new SavedFigure(stem, figure.Description, svg, fonts.CanWrite);
    }

    /// <summary>Removes what an earlier run wrote and this one did not, unless the user has changed it.</summary>
    public void RemoveStale()
    {
        string list = Path.Combine(_folder, ListName);
        if (File.Exists(list))
        {
            HashSet<string> earlier = [.. File.ReadLines(list)];
            HashSet<string> names = [.. earlier.Select(line => line.Split("  ")[^1])];
            foreach (string path in Directory.GetFiles(_folder))
            {
                string name = Path.GetFileName(path);
                if (
                    names.Contains(name)
                    && !_written.ContainsKey(name)
                    && earlier.Contains(ListLine(name, File.ReadAllBytes(path)))
                )
                {
                    File.Delete(path);
                }
            }
        }

        AtomicFile.WriteText(list, string.Concat(_written.Values.Select(line => line + "\n")));
    }

    private void Write(string name, byte[] content)
    {
        AtomicFile.Write(Path.Combine(_folder, name), stream => stream.Write(content));
        _written[name] = ListLine(name, content);
    }

    private static string ListLine(string name, byte[] content) =>
        $"{Convert.ToHexStringLower(SHA256.HashData(content))}  {name}";
}

/// <summary>A figure as a page shows it.</summary>
internal sealed record SavedFigure(string Stem, string Description, string Svg, bool HasPdf);
