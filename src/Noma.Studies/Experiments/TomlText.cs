using System.Collections;
using System.Globalization;

namespace Noma.Studies.Experiments;

/// <summary>Spells values so that TOML reads them back exactly.</summary>
internal static class TomlText
{
    public static string Of(object value) =>
        value switch
        {
            bool flag => flag ? "true" : "false",
            double number => Number(number),
            string text => $"\"{string.Concat(text.Select(Escaped))}\"",
            Unusable unusable => unusable.Description,
            IEnumerable items => $"[{string.Join(", ", items.Cast<object>().Select(Of))}]",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
        };

    /// <summary>The start of a user's text, safe to print on one line of a terminal.</summary>
    public static string Excerpt(string text, int length = 60) =>
        string.Concat(text.Take(length).Select(c => char.IsControl(c) ? ' ' : c)) + (text.Length > length ? "..." : "");

    private static string Number(double number) =>
        number switch
        {
            double.NaN => "nan",
            double.PositiveInfinity => "inf",
            double.NegativeInfinity => "-inf",
            _ => number.ToString("R", CultureInfo.InvariantCulture).Replace('E', 'e'),
        };

    private static string Escaped(char c) =>
        c is '"' or '\\' ? $"\\{c}"
        : char.IsControl(c) || c is '\u2028' or '\u2029' ? $"\\u{(int)c:X4}"
        : c.ToString();
}
