using System.Collections;
using System.Globalization;

namespace Noma.Studies.Experiments;

/// <summary>Spells values so that TOML reads them back exactly.</summary>
internal static class TomlText
{
    public static string Of(object value) => Of(value, keepsPoint: false);

    /// <summary>A key's value. To a script, 1.0 and 1 are of different types.</summary>
    public static string For(Key key, object value) => Of(value, keepsPoint: key.IsParam());

    /// <summary>The start of a user's text, safe to print on one line of a terminal.</summary>
    public static string Excerpt(string text, int length = 60) =>
        string.Concat(text.Take(length).Select(c => char.IsControl(c) ? ' ' : c)) + (text.Length > length ? "..." : "");

    private static string Of(object value, bool keepsPoint) =>
        value switch
        {
            bool flag => flag ? "true" : "false",
            double number => Number(number, keepsPoint),
            string text => $"\"{string.Concat(text.Select(Escaped))}\"",
            Unusable unusable => unusable.Description,
            IEnumerable items => $"[{string.Join(", ", items.Cast<object>().Select(item => Of(item, keepsPoint)))}]",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
        };

    private static string Number(double number, bool keepsPoint)
    {
        string text = number switch
        {
            double.NaN => "nan",
            double.PositiveInfinity => "inf",
            double.NegativeInfinity => "-inf",
            _ => number.ToString("R", CultureInfo.InvariantCulture).Replace('E', 'e'),
        };
        return keepsPoint && text.TrimStart('-').All(char.IsAsciiDigit) ? $"{text}.0" : text;
    }

    private static string Escaped(char c) =>
        c switch
        {
            '"' or '\\' => $"\\{c}",
            _ when char.IsControl(c) || c is '\u2028' or '\u2029' => $"\\u{(int)c:X4}",
            _ => c.ToString(),
        };
}
