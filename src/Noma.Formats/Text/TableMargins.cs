using System.Text.RegularExpressions;

namespace Noma.Formats.Text;

/// <summary>Finds a first row or column that numbers the others, as pandas and spreadsheets add them.</summary>
internal static partial class TableMargins
{
    /// <summary>How many leading rows and columns of the table, 0 or 1 each, are not data.</summary>
    public static (int Rows, int Columns) Find(TextTable table, TextRow? header, bool hasRowLabels)
    {
        bool rowCounts =
            header is null
            && table is { Width: > 1, Height: > 1 }
            && Counts(table, Enumerable.Range(0, table.Width).Select(column => (0, column)));
        List<(int Row, int Column)> firstColumn = Enumerable
            .Range(0, table.Height)
            .Select(row => (Row: row, Column: 0))
            .ToList();
        bool isWhole =
            table.Width > 1
            && firstColumn.All(cell =>
                table.SpellingAt(cell.Row, 0) <= Spelling.Real && double.IsInteger(table.Value(cell.Row, 0).Real)
            );
        bool mayBeIndex = isWhole && firstColumn.All(cell => table.SpellingAt(cell.Row, 0) == Spelling.Integer);
        if (isWhole && header is not null && AnnouncesIndex(header, table, hasRowLabels))
        {
            return (0, 1);
        }

        bool columnCounts = mayBeIndex && table.Height > 1 && Counts(table, firstColumn);
        List<Spelling> inner = table.Spellings(rowCounts ? 1 : 0, mayBeIndex ? 1 : 0).Distinct().ToList();
        bool allComplex = inner.All(spelling => spelling >= Spelling.Imaginary);
        if (inner.All(spelling => spelling == Spelling.Integer))
        {
            return (0, 0);
        }

        // Programs that write complex numbers write all of them so; beside those, counting integers are no data.
        if (rowCounts && !allComplex)
        {
            throw new ArrayFileException(
                $"Line {table.Line(0)} counts {table.Value(0, 0).Real}, {table.Value(0, 1).Real}, ... and could be a header or data. Delete it, or write its first value with a decimal point."
            );
        }

        bool varies = mayBeIndex && firstColumn.Any(cell => table.Value(cell.Row, 0) != table.Value(0, 0));
        if (columnCounts ? !allComplex : varies && allComplex)
        {
            throw new ArrayFileException(
                $"Column {table.FirstColumn + 1}, from '{table.Value(0, 0).Real}' at line {table.Line(0)}, could number the rows or be data. Delete it, head it 'index', or write its first value with a decimal point."
            );
        }

        return (rowCounts ? 1 : 0, columnCounts ? 1 : 0);
    }

    /// <summary>True where the cells are the plain integers 0, 1, 2, ... or 1, 2, 3, ...</summary>
    public static bool Counts(IEnumerable<(Spelling Spelling, double Value)> cells)
    {
        List<double> offsets = cells
            .Select((cell, index) => cell.Spelling == Spelling.Integer ? cell.Value - index : double.NaN)
            .Distinct()
            .Take(2)
            .ToList();
        return offsets is [0 or 1];
    }

    private static bool Counts(TextTable table, IEnumerable<(int Row, int Column)> cells) =>
        Counts(
            cells.Select(cell => (table.SpellingAt(cell.Row, cell.Column), table.Value(cell.Row, cell.Column).Real))
        );

    private static bool AnnouncesIndex(TextRow header, TextTable table, bool hasRowLabels) =>
        header.Cells.Count == table.FirstColumn + table.Width
        && header.Cells[table.FirstColumn].Text is var name
        && ((name.IsEmpty && !hasRowLabels) || IndexName().IsMatch(name.Span));

    [GeneratedRegex(
        @"^(unnamed: 0|index|idx|id|no\.?|nr\.?|row|k|(user|ue)s?([ _]?(id|index|no\.?))?)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex IndexName();
}
