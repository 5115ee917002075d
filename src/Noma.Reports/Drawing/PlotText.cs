using System.Globalization;
using System.Text;
using OxyPlot;

namespace Noma.Reports.Drawing;

/// <summary>
/// Makes any text safe to draw, and measures it without a font, so that the layout is the same on every machine.
/// </summary>
internal static class PlotText
{
    public const double FontSize = 8;

    private const string MarkupBreak = "\u2060";

    /// <summary>The scripts of East Asia begin here.</summary>
    private const int FirstWideLetter = 0x2E80;

    /// <summary>Spells out what XML forbids or would not show: control characters and changes of direction.</summary>
    public static string Printable(string text)
    {
        StringBuilder printable = new(text.Length);
        foreach (Rune rune in text.EnumerateRunes())
        {
            bool hidden =
                Rune.IsControl(rune)
                || rune.Value is (>= 0x2028 and <= 0x202E) or (>= 0x2060 and <= 0x2069) or 0xFFFE or 0xFFFF;
            printable.Append(hidden ? $"\\u{rune.Value:X4}" : rune.ToString());
        }

        return printable.ToString();
    }

    /// <summary>For text that passes through OxyPlot, which reads ^{ and _{ as markup.</summary>
    public static string HideMarkup(string text) =>
        Printable(text).Replace("{", MarkupBreak + "{", StringComparison.Ordinal);

    /// <summary>What a canvas draws.</summary>
    public static string Shown(string text) => Printable(text.Replace(MarkupBreak, "", StringComparison.Ordinal));

    /// <summary>The width in Helvetica, which Arial and Liberation Sans share; a generous guess beyond ASCII.</summary>
    public static double Width(string text, double size = FontSize)
    {
        int[] ascii = StandardFonts.Helvetica.RegularFont.Widths;
        double thousandths = 0;
        foreach (Rune rune in Shown(text).EnumerateRunes())
        {
            thousandths += rune.Value switch
            {
                < 0x80 => ascii[rune.Value],
                '…' or >= FirstWideLetter => 1000,
                _ => 660,
            };
        }

        return thousandths * size / 1000;
    }

    /// <summary>Drops the middle of what is too wide, since names and paths tend to differ at their ends.</summary>
    public static string Fit(string text, double width, double size = FontSize)
    {
        string fitted = Printable(text);
        StringInfo letters = new(fitted);
        int count = letters.LengthInTextElements;
        for (int kept = Math.Min((count - 1) / 2, (int)width); kept > 0 && Width(fitted, size) > width; kept--)
        {
            fitted = letters.SubstringByTextElements(0, kept) + "…" + letters.SubstringByTextElements(count - kept);
        }

        return fitted;
    }
}
