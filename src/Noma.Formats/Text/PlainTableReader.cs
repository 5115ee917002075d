using System.Numerics;

namespace Noma.Formats.Text;

/// <summary>Reads a table in which every column is data, but for one that names or numbers the rows.</summary>
internal static class PlainTableReader
{
    public static NumericArray Read(
        List<TextRow> headings,
        IEnumerable<TextRow> rows,
        TextRow last,
        char separator,
        List<string> notes
    )
    {
        TextTable table = ReadTable(rows, last, separator);
        int fileWidth = table.FirstColumn + table.Width;
        TextRow? header = headings.FindLast(row => row.Cells.Count >= Math.Max(fileWidth - 1, 2));
        if (header is not null && separator != TextRow.Blanks && header.Cells.Count > fileWidth)
        {
            throw new ArrayFileException(
                $"Line {header.Line.Number} heads {header.Cells.Count} columns, but the last has no values: they are "
                    + "NaN (which pandas saves as an empty cell) or missing. If the line is a title, start it with #."
            );
        }

        (int top, int left) = TableMargins.Find(table, header, last.StartsWithWord);
        (bool Applies, string Text)[] choices =
        [
            (top > 0, $"Skipped line {table.Line(0)}, which numbers the columns"),
            (last.StartsWithWord, $"Skipped column {table.FirstColumn}, which names the rows"),
            (left > 0, $"Skipped column {table.FirstColumn + 1}, which numbers the rows"),
            (table.DecimalMark.UsesCommas, DecimalMarkCheck.CommaNote),
        ];
        notes.AddRange(choices.Where(choice => choice.Applies).Select(choice => choice.Text));

        int[] dataRows = [.. Enumerable.Range(top, table.Height - top)];
        int[] dataColumns = [.. Enumerable.Range(left, table.Width - left)];
        Complex[] values = [.. dataRows.SelectMany(row => dataColumns.Select(column => table.Value(row, column)))];
        bool isComplex = table.Spellings(top, left).Any(spelling => spelling >= Spelling.Imaginary);
        int[] lines = Array.ConvertAll(dataRows, table.Line);
        string[] places = Array.ConvertAll(dataColumns, column => $"column {table.FirstColumn + column + 1}");
        TableFacts facts = new()
        {
            BlockHeights = TableFacts.Blocks(lines),
            Warnings = header is null ? OddColumnWarning(table, dataRows, dataColumns) : [],
        };
        return TextTable.ToArray([dataRows.Length, dataColumns.Length], values, isComplex, lines, places, facts);
    }

    private static TextTable ReadTable(IEnumerable<TextRow> rows, TextRow last, char separator)
    {
        // A table may start further right; the last row helps to tell that from a missing first value.
        TextRow first = rows.First();
        int margin = Math.Min(
            first.Cells.FindIndex(cell => !cell.Text.IsEmpty),
            last.Cells.FindIndex(cell => !cell.Text.IsEmpty)
        );
        int firstColumn = margin + (last.StartsWithWord && first.Cells[margin].IsWord ? 1 : 0);
        TextTable table = new(firstColumn, Math.Max(first.Cells.Count - firstColumn, 1), separator);
        foreach (TextRow row in rows)
        {
            int stray = row.Cells.FindIndex(0, Math.Min(firstColumn, row.Cells.Count), cell => cell.IsNumber);
            if (stray >= 0)
            {
                throw new ArrayFileException(
                    $"{row.Cells[stray]} at {row.Place(stray)} is a number, but line {first.Line.Number} has none in "
                        + "that column. Give every row the same columns."
                );
            }

            table.Add(row);
        }

        table.DecimalMark.RequireUnambiguous();
        return table;
    }

    /// <summary>
    /// Without a header, a label or a distance shows only as real among complex columns, or whole among real.
    /// </summary>
    private static string[] OddColumnWarning(TextTable table, int[] rows, int[] columns)
    {
        bool IsComplex(int column) => rows.Any(row => table.SpellingAt(row, column) >= Spelling.Imaginary);
        bool IsWhole(int column) => rows.All(row => double.IsInteger(table.Value(row, column).Real));
        bool Varies(int column) => rows.Any(row => table.Value(row, column) != table.Value(rows[0], column));

        bool hasComplex = columns.Any(IsComplex);
        bool hasFractions = !columns.All(IsWhole);
        foreach (int column in columns)
        {
            bool isOdd = hasComplex ? !IsComplex(column) : hasFractions && IsWhole(column) && rows.Length > 2;
            if (isOdd && Varies(column))
            {
                return
                [
                    $"Column {table.FirstColumn + column + 1} was read as channels, but unlike the others it holds "
                        + $"only {(hasComplex ? "real" : "whole")} numbers. If it is a label or a distance, name the "
                        + "columns in a header, such as realization,user,distance,h0,h1.",
                ];
            }
        }

        return [];
    }
}
