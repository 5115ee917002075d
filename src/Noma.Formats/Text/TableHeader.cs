namespace Noma.Formats.Text;

/// <summary>The row that names a table's columns, and the line where the rows of data start.</summary>
internal sealed record TableHeader(int Line, List<string> Names, int FirstDataLine)
{
    /// <summary>Looks past units rows, and into the comment in which NumPy and MATLAB users put a header.</summary>
    /// <param name="headings">The rows above the data that were taken for titles.</param>
    /// <param name="comments">The comment lines above the data, without their mark.</param>
    /// <param name="first">The first row below the headings.</param>
    /// <param name="last">The last row of data.</param>
    public static TableHeader? Find(List<TextRow> headings, List<TextRow> comments, TextRow first, TextRow last)
    {
        int width = last.Cells.Count;
        if (first.Line.Number < last.Line.Number && HeadsNumberedColumns(first, last))
        {
            return new(first.Line.Number, NamesOf(first), first.Line.Number + 1);
        }

        // R leaves out the name of the column of row names.
        bool hasRowNames = last.Cells[0].IsWord || last.Cells[0].Spelling == Spelling.Integer;
        int maxWidth = Math.Max(width, first.Cells.Count);
        int minWidth = Math.Max(hasRowNames ? width - 1 : width, 2);
        List<TextRow> fitting = headings.FindAll(row =>
            row.Cells.Count >= minWidth && (row.Cells.Count <= maxWidth || HeadsEmptyColumns(row))
        );
        TextRow? header = fitting.Where(row => KnownNames(row) > 0).Reverse().MaxBy(KnownNames)
            ?? comments.FindLast(row => row.Cells.Count == width && IsHeaderInComment(row, last))
            ?? fitting.Where(row => row.Cells.Count >= width).Reverse().MaxBy(row => NamesOf(row).Distinct().Count());
        if (header is null)
        {
            return null;
        }

        List<string> names = NamesOf(header);
        if (names.Count < width)
        {
            names.Insert(0, "");
        }

        return new(header.Line.Number, names, first.Line.Number);
    }

    private static List<string> NamesOf(TextRow row) => row.Cells.ConvertAll(cell => cell.Text.ToString());

    private static int KnownNames(TextRow row)
    {
        List<string> names = NamesOf(row);
        int labels = names.Count(name => name.Length > 1 && ColumnNames.LabelOf(name) is not null);
        return labels + (2 * PartNames.Pairs(names).Count);
    }

    /// <summary>Tells a header whose last columns are empty, such as one for notes, from a long title.</summary>
    private static bool HeadsEmptyColumns(TextRow row) =>
        KnownNames(row) > 1 && row.Line.Text.Span.ContainsAny(",;\t|");

    /// <summary>True for <c>realization,user,0,1,2</c>, which is mostly numbers.</summary>
    private static bool HeadsNumberedColumns(TextRow row, TextRow last)
    {
        bool namesNumbers = row.Cells.Zip(last.Cells).Any(cells => cells.First.IsWord && cells.Second.IsNumber);
        return namesNumbers
            && KnownNames(row) > 0
            && row.Cells.Count == last.Cells.Count
            && row.Cells.TrueForAll(cell => cell.Spelling <= Spelling.Integer || cell.Text.Length == 1);
    }

    /// <summary>A comment such as "user 1 of 4" may have as many words as the table has columns.</summary>
    private static bool IsHeaderInComment(TextRow row, TextRow last)
    {
        List<string> names = NamesOf(row);
        bool hasFamily = names
            .Where(name => !name.All(char.IsAsciiDigit))
            .GroupBy(ColumnNames.Family)
            .Any(family => family.Key is not null && family.Count() > 1);
        bool labelsWholeNumbers = names
            .Zip(last.Cells)
            .Any(column => ColumnNames.LabelOf(column.First) is not null && IsWhole(column.Second));
        bool isProse = row.Cells.Exists(cell => cell.Spelling == Spelling.Integer);
        return hasFamily || (labelsWholeNumbers && !isProse) || 2 * PartNames.Pairs(names).Count == names.Count;
    }

    private static bool IsWhole(TextCell cell) =>
        cell.Spelling is Spelling.Integer or Spelling.Real && double.IsInteger(cell.Value.Real);
}
