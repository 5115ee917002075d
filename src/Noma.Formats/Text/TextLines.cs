namespace Noma.Formats.Text;

/// <summary>One line without its line break. Lines count from 1, as in an editor.</summary>
internal readonly record struct TextLine(int Number, ReadOnlyMemory<char> Text);

/// <summary>Splits text at LF, CRLF and CR.</summary>
internal static class TextLines
{
    public const char DosEndOfFile = '\u001A';

    private const int MaxQuotedLength = 60;

    public static IEnumerable<TextLine> Of(string text)
    {
        ReadOnlyMemory<char> rest = text.AsMemory().TrimEnd(DosEndOfFile);
        for (int number = 1; !rest.IsEmpty; number++)
        {
            int end = rest.Span.IndexOfAny('\r', '\n');
            yield return new(number, end < 0 ? rest : rest[..end]);
            rest = end < 0 ? default : rest[(end + BreakLength(rest.Span[end..]))..];
        }
    }

    /// <summary>A piece of the file that is short and safe enough for a message.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        text = text.Trim();
        string shown = string.Concat(
            text[..Math.Min(text.Length, MaxQuotedLength)].ToArray().Select(c => char.IsControl(c) ? ' ' : c)
        );
        return $"'{shown}{(text.Length > MaxQuotedLength ? "..." : "")}'";
    }

    private static int BreakLength(ReadOnlySpan<char> text) => text is ['\r', '\n', ..] ? 2 : 1;
}
