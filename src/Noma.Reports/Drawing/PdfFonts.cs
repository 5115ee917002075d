using System.Text;
using PdfSharp.Drawing;
using PdfSharp.Fonts;

namespace Noma.Reports.Drawing;

/// <summary>
/// Gives each letter the first of some font files that has it. A file is read only when it is needed.
/// </summary>
internal sealed class PdfFonts(IEnumerable<string> files)
{
    private const string NoFontNote =
        "No PDF was written, only SVG: a PDF embeds its font, and no usable TrueType font is installed. "
        + $"Install one (on Debian, fonts-liberation) or set {FontFiles.Variable} to a .ttf file.";

    private const string MissingLettersNote =
        "The PDF shows ? for letters that none of the fonts found has; the SVG keeps them. "
        + $"Set {FontFiles.Variable} to a .ttf file that has them.";

    /// <summary>PDFsharp's font caches are shared by the whole process.</summary>
    public static readonly Lock Gate = new();

    private readonly (string File, Lazy<XFont?> Face)[] _fonts =
    [
        .. files.Select(file => (file, new Lazy<XFont?>(() => TryOpen(file)))),
    ];
    private readonly Dictionary<Rune, int> _fontOfLetter = [];
    private bool _lacksLetters;

    static PdfFonts() => GlobalFontSettings.FontResolver = new PathResolver();

    public bool CanWrite
    {
        get
        {
            lock (Gate)
            {
                return "Aa0(/?".EnumerateRunes().All(letter => FontOf(letter) >= 0);
            }
        }
    }

    /// <summary>What the user should know about the PDFs written so far.</summary>
    public IReadOnlyList<string> Notes
    {
        get
        {
            if (!CanWrite)
            {
                return [NoFontNote];
            }

            return _lacksLetters ? [MissingLettersNote] : [];
        }
    }

    public static PdfFonts Installed() => new(FontFiles.Installed());

    /// <summary>Cuts text into stretches of one font each.</summary>
    public IReadOnlyList<(string Text, XFont Font)> Runs(string text, double size)
    {
        List<(StringBuilder Text, int Font)> runs = [];
        foreach (Rune wanted in text.EnumerateRunes())
        {
            Rune letter = FontOf(wanted) >= 0 ? wanted : new Rune('?');
            _lacksLetters |= letter != wanted;
            if (runs.Count == 0 || runs[^1].Font != FontOf(letter))
            {
                runs.Add((new StringBuilder(), FontOf(letter)));
            }

            runs[^1].Text.Append(letter.ToString());
        }

        return [.. runs.Select(run => (run.Text.ToString(), Open(_fonts[run.Font].File, size)))];
    }

    private int FontOf(Rune letter)
    {
        if (!_fontOfLetter.TryGetValue(letter, out int index))
        {
            index = Array.FindIndex(_fonts, font =>
                font.Face.Value is { } loaded && GlyphHelper.GlyphIndexFromCodePoint(letter.Value, loaded) != 0
            );
            _fontOfLetter[letter] = index;
        }

        return index;
    }

    private static XFont Open(string file, double size) =>
        new(file, size, XFontStyleEx.Regular, XPdfFontOptions.UnicodeDefault);

    private static XFont? TryOpen(string file)
    {
        try
        {
            return Open(file, PlotText.FontSize);
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            // PDFsharp fails in many ways on a damaged font, and none is worth a finished run.
            return null;
        }
    }

    /// <summary>Takes a font's path for its family name.</summary>
    private sealed class PathResolver : IFontResolver
    {
        public FontResolverInfo ResolveTypeface(string familyName, bool bold, bool italic) => new(familyName);

        public byte[] GetFont(string faceName) => File.ReadAllBytes(faceName);
    }
}
