namespace Noma.Formats.Text;

/// <summary>Tells a title or header from a first row of data with a fault in it, which must not vanish.</summary>
internal static class Headings
{
    private const int MaxNotedLines = 3;

    public static bool IsHeading(TextRow row, TextRow last)
    {
        List<TextCell> cells = row.Cells.FindAll(cell => !cell.Text.IsEmpty);
        int words = cells.Count(cell => cell.IsWord);
        if (words == 0)
        {
            return IsWordlessHeading(row, cells, last);
        }

        bool labelsNumbers = cells[0].IsWord && cells.Count > 1 && cells.Skip(1).All(cell => cell.IsNumber);
        if (labelsNumbers && cells.Count > 2 && TableMargins.Counts(cells.Skip(1)))
        {
            return !last.StartsWithWord || last.Cells.Any(cell => cell.Spelling > Spelling.Integer);
        }

        bool hasComplex = cells.Any(cell => cell.Spelling >= Spelling.Imaginary && cell.Text.Length > 1);
        if (hasComplex || (labelsNumbers && last.StartsWithWord) || HasWordsWhere(last, row))
        {
            return false;
        }

        // The I of "I,Q" reads as a number, and the dash of a units row as no word.
        bool hasValue = cells.Exists(cell => !cell.IsWord && (cell.Text.Length > 1 || HasDigit(cell)));
        return !hasValue || words * 2 > cells.Count || (cells[0].IsWord && row.Cells.Count != last.Cells.Count);
    }

    public static IEnumerable<string> Notes(List<TextRow> headings)
    {
        foreach (TextRow row in headings.Take(MaxNotedLines))
        {
            yield return $"Skipped line {row.Line.Number} as a title or header: {TextLines.Quote(row.Line.Text.Span)}";
        }

        if (headings.Count > MaxNotedLines)
        {
            yield return $"Skipped {headings.Count - MaxNotedLines} more lines before the first row of numbers";
        }
    }

    private static bool IsWordlessHeading(TextRow row, List<TextCell> cells, TextRow last)
    {
        bool isDateOrTitle =
            cells is [{ IsNumber: false }] && last.Cells.Count > 1 && !cells[0].Text.Span.ContainsAny(",;\t");
        bool isRule = cells.All(cell => !cell.IsNumber && !HasDigit(cell));

        // pandas writes an empty corner, then 0, 1, 2, ...
        TextCell belowCorner = last.Cells.ElementAtOrDefault(row.Cells.Count - cells.Count - 1);
        bool numbersTheColumns =
            row.Cells[0].Text.IsEmpty && TableMargins.Counts(row.Cells.SkipWhile(cell => cell.Text.IsEmpty));
        return isDateOrTitle || isRule || (numbersTheColumns && !belowCorner.Text.IsEmpty);
    }

    /// <summary>
    /// True where both rows have their numbers in the same columns, as rows of data with text labels do.
    /// </summary>
    private static bool HasWordsWhere(TextRow last, TextRow row) =>
        row.Cells.Select(cell => cell.IsNumber).SequenceEqual(last.Cells.Select(cell => cell.IsNumber));

    private static bool HasDigit(TextCell cell) => cell.Text.Span.ContainsAnyInRange('0', '9');
}
