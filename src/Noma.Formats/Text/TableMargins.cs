namespace Noma.Formats.Text;

/// <summary>Finds a first row or column that numbers the others, as pandas and spreadsheets add them.</summary>
internal static class TableMargins
{
    /// <summary>How many leading rows and columns of the table, 0 or 1 each, are not data.</summary>
    public static (int Rows, int Columns) Find(TextTable table, TextRow? header, bool hasRowLabels)
    {
        TextCell CellAt(int row, int column) => new(default, table.SpellingAt(row, column), table.Value(row, column));

        TextCell[] firstRow = [.. Enumerable.Range(0, table.Width).Select(column => CellAt(0, column))];
        TextCell[] firstColumn = [.. Enumerable.Range(0, table.Height).Select(row => CellAt(row, 0))];
        bool isWhole =
            table.Width > 1
            && firstColumn.All(cell => cell.Spelling <= Spelling.Real && double.IsInteger(cell.Value.Real));
        if (isWhole && header is not null && AnnouncesIndex(header, table, hasRowLabels))
        {
            return (0, 1);
        }

        bool mayBeIndex = isWhole && firstColumn.All(cell => cell.Spelling == Spelling.Integer);
        bool rowCounts = header is null && table is { Width: > 1, Height: > 1 } && Counts(firstRow);
        bool columnCounts = mayBeIndex && table.Height > 1 && Counts(firstColumn);
        List<Spelling> inner = [.. table.Spellings(rowCounts ? 1 : 0, mayBeIndex ? 1 : 0).Distinct()];
        if (inner.All(spelling => spelling == Spelling.Integer))
        {
            return (0, 0);
        }

        // Programs that write complex numbers write all of them so; beside those, counting integers are no data.
        bool allComplex = inner.All(spelling => spelling >= Spelling.Imaginary);
        if (rowCounts && !allComplex)
        {
            throw new ArrayFileException(
                $"Line {table.Line(0)} counts {firstRow[0].Value.Real}, {firstRow[1].Value.Real}, ... and could be a "
                    + "header or data. Delete it, or write its first value with a decimal point."
            );
        }

        bool varies = mayBeIndex && firstColumn.Any(cell => cell.Value != firstColumn[0].Value);
        if (columnCounts ? !allComplex : varies && allComplex)
        {
            throw new ArrayFileException(
                $"Column {table.FirstColumn + 1}, from '{firstColumn[0].Value.Real}' at line {table.Line(0)}, could "
                    + "number the rows or be data. Delete it, head it 'index', or write its first value with a "
                    + "decimal point."
            );
        }

        return (rowCounts ? 1 : 0, columnCounts ? 1 : 0);
    }

    /// <summary>True where the cells are the plain integers 0, 1, 2, ... or 1, 2, 3, ...</summary>
    public static bool Counts(IEnumerable<TextCell> cells)
    {
        IEnumerable<double> offsets = cells.Select(
            (cell, index) => cell.Spelling == Spelling.Integer ? cell.Value.Real - index : double.NaN
        );
        return offsets.Distinct().Take(2).ToArray() is [0 or 1];
    }

    private static bool AnnouncesIndex(TextRow header, TextTable table, bool hasRowLabels)
    {
        if (header.Cells.Count != table.FirstColumn + table.Width)
        {
            return false;
        }

        ReadOnlySpan<char> name = header.Cells[table.FirstColumn].Text.Span;
        return (name.IsEmpty && !hasRowLabels) || ColumnNames.Index().IsMatch(name);
    }
}
