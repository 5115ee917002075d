using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Noma.Studies.Experiments;

/// <summary>What people type or paste beyond TOML: bare words, lists without brackets, ranges and odd blanks.</summary>
/// <remarks>A pattern's first use slows every start, so each is spared the text that it cannot match.</remarks>
internal static partial class TypedText
{
    private const string Number = @"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?";
    private const string Range = $@"{Number}[ \t]*:[ \t]*{Number}(?:[ \t]*:[ \t]*{Number})?";
    private const string Quoted = """
        (?s:"{3}.*?"{3}|'{3}.*?'{3})|"(?:\\.|[^"\\\n])*"|'[^'\n]*'
        """;

    /// <summary>Text copied from a page or a PDF has spaces that only look like blanks. Quoted text stays.</summary>
    public static string WithPlainBlanks(string text) =>
        Ascii.IsValid(text)
            ? text
            : OddBlank().Replace(text, match => match.Groups["wide"].Success ? " " : match.Groups["kept"].Value);

    /// <summary>Quotes each range such as 0:5:30, which TOML would refuse or take for a time of day.</summary>
    public static string WithRangesQuoted(string toml) =>
        !toml.Contains(':')
            ? toml
            : BareRange()
                .Replace(toml, match =>
                    match.Groups["range"].Success ? $"\"{match.Groups["range"].Value}\"" : match.Value
                );

    /// <summary>A TOML value; or else a list, number or flag as it is typed in a shell; or else the text.</summary>
    public static object Value(string text)
    {
        string plain = WithPlainBlanks(text).Trim();
        if (IsRange(plain))
        {
            return plain;
        }

        if (TomlReader.SingleValue(plain) is { } value)
        {
            return value;
        }

        // Shells eat quotes, so [los,nlos] is a list of words; and people write .5 and True.
        if (plain is ['[', .. string items, ']'] && !items.Contains('['))
        {
            return Items(items);
        }

        if (double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out double number))
        {
            return number;
        }

        return bool.TryParse(plain, out bool flag) ? flag : text.Trim();
    }

    /// <summary>The values between commas or semicolons; or between blanks, as in MATLAB, if all are numbers.</summary>
    public static object[] Items(string text)
    {
        string plain = WithPlainBlanks(text).Trim().TrimEnd(',', ';');
        string[] items = Item().Matches(plain).Select(item => item.Value.Trim()).ToArray();
        if (items.Length == 1 && Numbers().IsMatch(plain))
        {
            items = plain.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        }

        return [.. items.Select(Value)];
    }

    /// <summary>The numbers of MATLAB's from:to or from:step:to; null for any other value.</summary>
    public static (object From, object Step, object To)? AsRange(object value)
    {
        if (value is not string text || !IsRange(text.Trim()))
        {
            return null;
        }

        object[] numbers = [.. text.Split(':').Select(Value)];
        return (numbers[0], numbers.Length == 3 ? numbers[1] : 1L, numbers[^1]);
    }

    private static bool IsRange(string text) => text.Contains(':') && WholeRange().IsMatch(text);

    [GeneratedRegex($@"(?<kept>{Quoted}|#.*)|(?<wide>[\p{{Zs}}-[ ]])|[\u200B-\u200D\u2060\uFEFF]")]
    private static partial Regex OddBlank();

    [GeneratedRegex(
        $@"{Quoted}|#.*|(?<=[=\[,][ \t]*)(?<range>{Range})(?=[ \t]*(?:[\],#}}]|$))",
        RegexOptions.Multiline
    )]
    private static partial Regex BareRange();

    [GeneratedRegex($@"\A{Range}\z")]
    private static partial Regex WholeRange();

    [GeneratedRegex($@"\A{Number}(?:[ \t]+{Number})+\z")]
    private static partial Regex Numbers();

    /// <summary>A comma within quotes or brackets, as in H{1,2}, belongs to its item.</summary>
    [GeneratedRegex($@"(?:{Quoted}|\{{[^{{}}]*\}}|\([^()]*\)|\[[^\[\]]*\]|[^,;])+")]
    private static partial Regex Item();
}
