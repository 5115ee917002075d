using System.Numerics;

namespace Noma.Formats.Text;

/// <summary>One cell of delimited text, without its quotes and padding.</summary>
internal readonly record struct TextCell(ReadOnlyMemory<char> Text, Spelling Spelling, Complex Value)
{
    public bool IsNumber => Spelling != Spelling.NotANumber;

    /// <summary>Text that does not even start like a number, and so is no mistyped one.</summary>
    public bool IsWord => !IsNumber && Text.Span.TrimStart("([{+-\u2212.,'\"= ") is [< '0' or > '9', ..];

    public static TextCell Of(ReadOnlyMemory<char> text)
    {
        text = text.Trim();
        text = text.Span is ['"', .., '"'] or ['\'', .., '\''] ? text[1..^1].Trim() : text;
        return new(text, ComplexText.Parse(text.Span, out Complex value), value);
    }

    public override string ToString() => TextLines.Quote(Text.Span);
}

/// <summary>One line cut into cells, without the empty ones at its end.</summary>
internal sealed record TextRow(TextLine Line, List<TextCell> Cells)
{
    /// <summary>Stands for any run of blanks.</summary>
    public const char Blanks = ' ';

    // Far above any array of antennas or pool of users that is kept in one line.
    private const int MaxCells = 1 << 20;

    /// <summary>In a row of data, that word is the row's name.</summary>
    public bool StartsWithWord => Cells.Find(cell => !cell.Text.IsEmpty).IsWord;

    public static TextRow Split(TextLine line, char separator)
    {
        List<TextCell> cells = new();
        ReadOnlyMemory<char> rest = separator == Blanks ? line.Text.Trim() : line.Text;
        while (!rest.IsEmpty)
        {
            if (cells.Count == MaxCells)
            {
                throw new ArrayFileException(
                    $"Line {line.Number} is past the limit of {MaxCells} columns. Save the array as .npy or .mat."
                );
            }

            int end = EndOfCell(rest.Span, separator);
            cells.Add(TextCell.Of(rest[..end]));
            rest = separator == Blanks ? rest[end..].TrimStart() : rest[Math.Min(end + 1, rest.Length)..];
        }

        int width = cells.FindLastIndex(cell => !cell.Text.IsEmpty) + 1;
        cells.RemoveRange(width, cells.Count - width);
        return new(line, cells);
    }

    public string Place(int column) => $"line {Line.Number}, column {column + 1}";

    public TextCell NumberAt(int column)
    {
        TextCell cell = Cells.ElementAtOrDefault(column);
        if (cell.Text.IsEmpty)
        {
            throw new ArrayFileException(
                $"The value at {Place(column)} is missing: it is NaN (which pandas saves as an empty cell), or the "
                    + "file is truncated. Give every row a number in each column."
            );
        }

        if (!cell.IsNumber)
        {
            throw new ArrayFileException(
                $"{cell} at {Place(column)} is not a number. Write values like 0.5, 1e-3 or 0.5-1.2i, and start any "
                    + "comment line with #."
            );
        }

        return cell;
    }

    private static int EndOfCell(ReadOnlySpan<char> text, char separator)
    {
        bool quoted = false;
        bool bracketed = false;
        for (int i = 0; i < text.Length; i++)
        {
            quoted ^= text[i] == '"';
            bracketed = !quoted && (text[i] == '(' || (bracketed && text[i] != ')'));
            if (quoted || bracketed)
            {
                continue;
            }

            if (separator == Blanks ? StartsGap(text, i) : text[i] == separator)
            {
                return i;
            }
        }

        return text.Length;
    }

    private static bool StartsGap(ReadOnlySpan<char> text, int i) =>
        char.IsWhiteSpace(text[i])
        && !char.IsWhiteSpace(text[Math.Max(i - 1, 0)])
        && !JoinsParts(text[..i], text[i..].TrimStart());

    /// <summary>True for the blanks inside <c>1 + 2i</c>, <c>1+ 2i</c> and <c>1 +2i</c>.</summary>
    private static bool JoinsParts(ReadOnlySpan<char> before, ReadOnlySpan<char> after)
    {
        if (before is [_, .., '+' or '-'] || after is ['+' or '-', ' ', ..])
        {
            return true;
        }

        int blank = after.IndexOfAny(' ', '\t');
        ReadOnlySpan<char> word = blank >= 0 ? after[..blank] : after;
        return word is ['+', ..]
            && ComplexText.Parse(word, out _) == Spelling.Imaginary
            && ComplexText.Parse(before, out _) is Spelling.Integer or Spelling.Real;
    }
}
