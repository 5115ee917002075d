using System.Globalization;
using System.Numerics;

namespace Noma.Formats.Text;

/// <summary>How a number was written, which is what tells data from row and column numbers.</summary>
internal enum Spelling : byte
{
    NotANumber,
    Integer,
    Real,
    Imaginary,
    Complex,
}

/// <summary>
/// Parses one number in any program's spelling: <c>1+2i</c>, <c>(1+2j)</c>, <c>1+-2i</c>, <c>1 + 2im</c>, <c>1+2*I</c>,
/// <c>(1,2)</c>.
/// </summary>
internal static class ComplexText
{
    private const NumberStyles Unsigned = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    // What programs write for a missing value. Reading it as NaN keeps such a row from passing for a header or a
    // comment.
    private static readonly HashSet<string> Missing = new(StringComparer.OrdinalIgnoreCase)
    {
        "NaN",
        "NA",
        "N/A",
        "<NA>",
        "null",
        "None",
        "#N/A",
        "#NV",
        "#NUM!",
        "#DIV/0!",
        "#VALUE!",
        "#REF!",
        "#NAME?",
        "#ZAHL!",
        "#WERT!",
    };

    /// <summary>A comma is the decimal mark, except in a pair <c>(a,b)</c>.</summary>
    public static Spelling Parse(ReadOnlySpan<char> text, out Complex value)
    {
        value = default;
        text = text.Trim();
        if (text.Contains('\u2212'))
        {
            text = text.ToString().Replace('\u2212', '-');
        }

        if (IsPair(text))
        {
            int comma = text.IndexOf(',');
            if (
                !TryParseReal(text[1..comma], out double first)
                || !TryParseReal(text[(comma + 1)..^1], out double second)
            )
            {
                return Spelling.NotANumber;
            }

            value = new(first, second);
            return Spelling.Complex;
        }

        if (text is ['(', .., ')'])
        {
            // Accountants put a negative number in parentheses, so only a complex one may stand there.
            return ParseSum(text[1..^1].Trim(), out value) >= Spelling.Imaginary
                ? Spelling.Complex
                : Spelling.NotANumber;
        }

        return ParseSum(text, out value);
    }

    public static bool IsPair(ReadOnlySpan<char> text) =>
        text is ['(', .., not ('i' or 'j' or 'I' or 'J' or 'm'), ')'] && text.Count(',') == 1;

    public static bool IsMissing(ReadOnlySpan<char> text) =>
        Missing.GetAlternateLookup<ReadOnlySpan<char>>().Contains(text);

    private static Spelling ParseSum(ReadOnlySpan<char> text, out Complex value)
    {
        if (TryParseReal(text, out double real))
        {
            value = real;
            return text.TrimStart('-').ContainsAnyExceptInRange('0', '9') ? Spelling.Real : Spelling.Integer;
        }

        value = default;
        int unit = text switch
        {
            [_, .., 'i', 'm'] => 2,
            [.., 'i' or 'j' or 'I' or 'J'] => 1,
            _ => 0,
        };
        ReadOnlySpan<char> body = text[..^unit].TrimEnd().TrimEnd('*').TrimEnd();
        int split = StartOfSecondTerm(body);
        if (
            unit == 0
            || (split > 0 && !TryParseReal(body[..split], out real))
            || !TryParseCoefficient(body[split..], out double imaginary)
        )
        {
            return Spelling.NotANumber;
        }

        value = new(split > 0 ? real : 0, imaginary);
        return split > 0 ? Spelling.Complex : Spelling.Imaginary;
    }

    private static int StartOfSecondTerm(ReadOnlySpan<char> text)
    {
        for (int i = 1; i < text.Length; i++)
        {
            if (text[i] is '+' or '-' && text[i - 1] is not ('e' or 'E' or '+' or '-'))
            {
                return i;
            }
        }

        return 0;
    }

    private static bool TryParseCoefficient(ReadOnlySpan<char> text, out double value)
    {
        if (text is ['+', ..] && text[1..].TrimStart() is ['-' or '+', _, ..])
        {
            text = text[1..];
        }

        // Spreadsheets leave out a coefficient of one.
        value = text is "-" ? -1 : 1;
        return text is "" or "+" or "-" || TryParseReal(text, out value);
    }

    private static bool TryParseReal(ReadOnlySpan<char> text, out double value)
    {
        text = text.Trim();
        bool negative = text is ['-', ..];
        ReadOnlySpan<char> digits = text is ['+' or '-', ..] ? text[1..].TrimStart() : text;
        if (digits is [>= '0' and <= '9' or '.' or ',', ..] and not [.., ','])
        {
            bool parsed = double.TryParse(
                digits.Contains(',') ? digits.ToString().Replace(',', '.') : digits,
                Unsigned,
                CultureInfo.InvariantCulture,
                out value
            );
            value = negative ? -value : value;
            return parsed;
        }

        bool infinite =
            digits.Equals("Inf", StringComparison.OrdinalIgnoreCase)
            || digits.Equals("Infinity", StringComparison.OrdinalIgnoreCase);
        double infinity = negative ? double.NegativeInfinity : double.PositiveInfinity;
        value = infinite ? infinity : double.NaN;
        return infinite || IsMissing(digits);
    }
}
