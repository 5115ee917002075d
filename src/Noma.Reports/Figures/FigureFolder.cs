using System.Security.Cryptography;
using System.Text;
using Noma.Formats;
using Noma.Reports.Drawing;

namespace Noma.Reports.Figures;

/// <summary>
/// Writes figures as SVG and PDF, and lists their hashes, so that a later run can tell its stale figures from the
/// user's files.
/// </summary>
internal sealed class FigureFolder(string reportFolder, PdfFonts fonts, UnwrittenFiles unwritten)
{
    public const string Name = "figures";

    private const string ListName = ".written";

    private readonly string _folder = Path.Combine(reportFolder, Name);
    private readonly Dictionary<string, string> _written = [];

    // Figures that could be neither replaced nor removed stay on the list as they were.
    private readonly HashSet<string> _stuck = [];

    public SavedFigure Save(string stem, Figure figure)
    {
        Task<byte[]>? pdf = fonts.CanWrite ? Task.Run(() => PdfCanvas.Render(figure, fonts)) : null;
        string svg = SvgCanvas.Render(figure);
        Write(stem + ".svg", Encoding.UTF8.GetBytes(svg));
        if (pdf is not null)
        {
            Write(stem + ".pdf", pdf.GetAwaiter().GetResult());
        }

        return new SavedFigure(stem, figure.Description, svg, HasPdf: pdf is not null);
    }

    /// <summary>Removes what an earlier run wrote and this one did not, unless the user has changed it.</summary>
    public void RemoveStale()
    {
        string list = Path.Combine(_folder, ListName);
        HashSet<string> earlier = ReadList(list);
        HashSet<string> stale = [.. earlier.Select(NameIn).Except(_written.Keys).Except(_stuck)];
        if (stale.Count > 0)
        {
            foreach (string path in Directory.GetFiles(_folder).Where(path => stale.Contains(Path.GetFileName(path))))
            {
                RemoveIfListed(path, earlier);
            }
        }

        IEnumerable<string> lines = _written.Values.Concat(earlier.Where(line => _stuck.Contains(NameIn(line))));
        unwritten.Try(() => AtomicFile.WriteText(list, string.Concat(lines.Select(line => line + "\n"))));
    }

    private void RemoveIfListed(string path, HashSet<string> earlier)
    {
        string name = Path.GetFileName(path);
        try
        {
            if (earlier.Contains(ListLine(name, File.ReadAllBytes(path))))
            {
                File.Delete(path);
            }
        }
        catch (Exception error) when (FileFault.IsRefusal(error))
        {
            _stuck.Add(name);
            unwritten.Add($"cannot remove the outdated {path}: {FileFault.WhyKept(path, error)}");
        }
    }

    private void Write(string name, byte[] content)
    {
        if (unwritten.Try(() => AtomicFile.Write(Path.Combine(_folder, name), stream => stream.Write(content))))
        {
            _written[name] = ListLine(name, content);
        }
        else
        {
            _stuck.Add(name);
        }
    }

    private static HashSet<string> ReadList(string list)
    {
        try
        {
            return File.Exists(list) ? [.. File.ReadLines(list)] : [];
        }
        catch (Exception error) when (FileFault.IsRefusal(error))
        {
            // Without a list, every file counts as the user's.
            return [];
        }
    }

    private static string NameIn(string line) => line.Split("  ")[^1];

    private static string ListLine(string name, byte[] content) =>
        $"{Convert.ToHexStringLower(SHA256.HashData(content))}  {name}";
}

/// <summary>A figure as a page shows it.</summary>
internal sealed record SavedFigure(string Stem, string Description, string Svg, bool HasPdf);
