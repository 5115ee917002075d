using System.Numerics;

namespace Noma.Formats.Text;

/// <summary>Reads one matrix from delimited text, as programs write it and as spreadsheets save it again. Whatever it skips, it notes.</summary>
internal static class DelimitedTextReader
{
    private const int MaxNotedLines = 3;

    public static Catalog List(string text)
    {
        List<TextLine> lines = TextLines
            .Of(text)
            .Where(line => !line.Text.Span.IsWhiteSpace() && !IsComment(line.Text.Span))
            .ToList();
        char? declared = lines.Count > 0 ? Separators.Declared(lines[0]) : null;
        char separator = declared ?? Separators.Detect(lines);
        IEnumerable<TextRow> rows = lines
            .Skip(declared is null ? 0 : 1)
            .Select(line => TextRow.Split(line, separator))
            .Where(row => row.Cells.Count > 0);
        TextRow last = lines
            .AsEnumerable()
            .Reverse()
            .Select(line => TextRow.Split(line, separator))
            .FirstOrDefault(row => row.Cells.Any(cell => cell.IsNumber))
            ?? throw NoNumbers(rows.FirstOrDefault(row => !row.Cells[0].IsWord) ?? rows.FirstOrDefault());

        Catalog catalog = new($"text separated by {Separators.Name(separator)}");
        bool hasRowLabels = last.Cells.Find(cell => !cell.Text.IsEmpty).IsWord;
        List<TextRow> headings = rows.TakeWhile(row =>
                row.Line.Number < last.Line.Number && IsHeading(row, last, hasRowLabels)
            )
            .ToList();
        catalog.Notes.AddRange(
            headings
                .Take(MaxNotedLines)
                .Select(row =>
                    $"Skipped line {row.Line.Number} as a title or header: {TextLines.Quote(row.Line.Text.Span)}"
                )
        );
        if (headings.Count > MaxNotedLines)
        {
            catalog.Notes.Add($"Skipped {headings.Count - MaxNotedLines} more lines before the first row of numbers");
        }

        TextTable table = ReadTable(rows.Skip(headings.Count), last, hasRowLabels, separator);
        TextRow? header = headings.LastOrDefault(row =>
            row.Cells.Count >= table.FirstColumn + table.Width - 1 && row.Cells.Count > 1
        );
        if (header is not null && separator != TextRow.Blanks && header.Cells.Count > table.FirstColumn + table.Width)
        {
            throw new ArrayFileException(
                $"Line {header.Line.Number} heads {header.Cells.Count} columns, but the last has no values: they are NaN (which pandas saves as an empty cell) or missing. If the line is a title, start it with #."
            );
        }

        NumericArray array = ToArray(table, header, hasRowLabels, catalog.Notes);
        catalog.Variables.Add(new(new(""), array.Shape, array.IsComplex, () => array));
        return catalog;
    }

    private static bool IsComment(ReadOnlySpan<char> line)
    {
        line = line.TrimStart();
        ReadOnlySpan<char> firstCell = line.IndexOfAny(",;\t |") is >= 0 and var end ? line[..end] : line;
        return line is ['#' or '%', ..] or ['/', '/', ..] && !ComplexText.IsMissing(firstCell);
    }

    /// <summary>Tells a title or header from a first row of data with a fault in it, which must not vanish.</summary>
    private static bool IsHeading(TextRow row, TextRow last, bool hasRowLabels)
    {
        List<TextCell> cells = row.Cells.FindAll(cell => !cell.Text.IsEmpty);
        int words = cells.Count(cell => cell.IsWord);
        if (words == 0)
        {
            bool isDateOrTitle =
                cells is [{ IsNumber: false }] && last.Cells.Count > 1 && !cells[0].Text.Span.ContainsAny(",;\t");
            TextCell corner = last.Cells.ElementAtOrDefault(row.Cells.Count - cells.Count - 1);
            bool isRule = cells.All(cell => !cell.IsNumber && !cell.Text.Span.ContainsAnyInRange('0', '9'));
            return isDateOrTitle || isRule || (NumbersTheColumns(row) && !corner.Text.IsEmpty);
        }

        bool labelsNumbers = cells[0].IsWord && cells.Count > 1 && cells.Skip(1).All(cell => cell.IsNumber);
        if (
            labelsNumbers
            && cells.Count > 2
            && TableMargins.Counts(cells.Skip(1).Select(cell => (cell.Spelling, cell.Value.Real)))
        )
        {
            return !hasRowLabels || last.Cells.Any(cell => cell.Spelling > Spelling.Integer);
        }

        if (
            cells.Any(cell => cell.Spelling >= Spelling.Imaginary && cell.Text.Length > 1)
            || (labelsNumbers && hasRowLabels)
        )
        {
            return false;
        }

        return words * 2 > cells.Count || (cells[0].IsWord && row.Cells.Count != last.Cells.Count);
    }

    /// <summary>True for the header that pandas writes: an empty corner, then 0, 1, 2, ...</summary>
    private static bool NumbersTheColumns(TextRow row) =>
        row.Cells[0].Text.IsEmpty
        && TableMargins.Counts(
            row.Cells.SkipWhile(cell => cell.Text.IsEmpty).Select(cell => (cell.Spelling, cell.Value.Real))
        );

    private static TextTable ReadTable(IEnumerable<TextRow> rows, TextRow last, bool hasRowLabels, char separator)
    {
        // A table may start further right; the last row helps to tell that from a missing first value.
        TextRow first = rows.First();
        int margin = Math.Min(
            first.Cells.FindIndex(cell => !cell.Text.IsEmpty),
            last.Cells.FindIndex(cell => !cell.Text.IsEmpty)
        );
        int firstColumn = margin + (hasRowLabels && first.Cells[margin].IsWord ? 1 : 0);
        TextTable table = new(firstColumn, Math.Max(first.Cells.Count - firstColumn, 1), separator);
        foreach (TextRow row in rows)
        {
            int stray = row.Cells.FindIndex(0, Math.Min(firstColumn, row.Cells.Count), cell => cell.IsNumber);
            if (stray >= 0)
            {
                throw new ArrayFileException(
                    $"{row.Cells[stray]} at {row.Place(stray)} is a number, but line {first.Line.Number} has none in that column. Give every row the same columns."
                );
            }

            table.Add(row);
        }

        table.DecimalMark.RequireUnambiguous();
        return table;
    }

    private static NumericArray ToArray(TextTable table, TextRow? header, bool hasRowLabels, List<string> notes)
    {
        (int top, int left) = TableMargins.Find(table, header, hasRowLabels);
        bool isComplex = table.Spellings(top, left).Any(spelling => spelling >= Spelling.Imaginary);
        List<(int Real, int Imaginary)>? pairs =
            isComplex || header?.Cells.Count != table.FirstColumn + table.Width
                ? null
                : PartColumns.Find(header.Cells[(table.FirstColumn + left)..], header.Line.Number);
        (bool Applies, string Text)[] choices =
        [
            (top > 0, $"Skipped line {table.Line(0)}, which numbers the columns"),
            (hasRowLabels, $"Skipped column {table.FirstColumn}, which names the rows"),
            (left > 0, $"Skipped column {table.FirstColumn + 1}, which numbers the rows"),
            (table.DecimalMark.UsesCommas, "Read commas as decimal marks"),
            (pairs is not null, "Paired the real and imaginary columns that the header names"),
        ];
        notes.AddRange(choices.Where(choice => choice.Applies).Select(choice => choice.Text));

        (int height, int width) = (table.Height - top, pairs?.Count ?? table.Width - left);
        int parts = isComplex || pairs is not null ? 2 : 1;
        double[] numbers = new double[height * width * parts];
        for (int entry = 0; entry < height * width; entry++)
        {
            (int row, int column) = (top + (entry / width), entry % width);
            Complex value = pairs is null
                ? table.Value(row, left + column)
                : new Complex(
                    table.Value(row, left + pairs[column].Real).Real,
                    table.Value(row, left + pairs[column].Imaginary).Real
                );
            numbers[(entry * parts) + parts - 1] = value.Imaginary;
            numbers[entry * parts] = value.Real;
        }

        int[] lineOfRow = [.. Enumerable.Range(top, height).Select(table.Line)];
        int firstColumn = table.FirstColumn + left + 1;
        string Columns(int column) =>
            pairs is null
                ? $"column {firstColumn + column}"
                : $"columns {firstColumn + pairs[column].Real} and {firstColumn + pairs[column].Imaginary}";
        return NumericArray.Interleaved(
            [height, width],
            columnMajor: false,
            new NumberBuffer<double>(numbers),
            parts == 2,
            entry => $"line {lineOfRow[entry / width]}, {Columns((int)(entry % width))}"
        );
    }

    private static ArrayFileException NoNumbers(TextRow? example) =>
        new(
            "The file is text, but holds no table of numbers like 0.5 or 0.5-1.2i."
                + (example is null ? "" : $" Line {example.Line.Number} is {TextLines.Quote(example.Line.Text.Span)}.")
        );
}
