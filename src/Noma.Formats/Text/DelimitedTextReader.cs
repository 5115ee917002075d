namespace Noma.Formats.Text;

/// <summary>
/// Reads one array from delimited text, as programs write it and as spreadsheets save it again. Whatever it skips, it
/// notes.
/// </summary>
internal static class DelimitedTextReader
{
    public static Catalog List(string text)
    {
        List<TextLine> lines =
        [
            .. TextLines.Of(text).Where(line => !line.Text.Span.IsWhiteSpace() && !IsComment(line)),
        ];
        char? declared = lines.Count > 0 ? Separators.Declared(lines[0]) : null;
        char separator = declared ?? Separators.Detect(lines);
        if (declared is not null)
        {
            lines.RemoveAt(0);
        }

        IEnumerable<TextRow> rows = Split(lines, separator);
        TextRow last = LastRowOfNumbers(lines, separator);
        List<TextRow> headings =
        [
            .. rows.TakeWhile(row => row.Line.Number < last.Line.Number && Headings.IsHeading(row, last)),
        ];
        TextRow first = rows.ElementAt(headings.Count);

        Catalog catalog = new($"text separated by {Separators.Name(separator)}");
        catalog.Notes.AddRange(Headings.Notes(headings));
        NumericArray? array = null;
        if (TableHeader.Find(headings, CommentsAbove(first, text, separator), first, last) is { } header)
        {
            TextRow? lastHeading = headings.FindLast(row => row.Cells.Count >= Math.Max(header.Names.Count - 1, 2));
            IEnumerable<TextRow> data = rows.Where(row => row.Line.Number >= header.FirstDataLine);
            array = NamedColumnsReader.Read(header, lastHeading, data, separator, catalog.Notes);
        }

        array ??= PlainTableReader.Read(headings, rows.Skip(headings.Count), last, separator, catalog.Notes);
        catalog.Variables.Add(new(new(""), array.Shape, array.IsComplex, () => array));
        return catalog;
    }

    private static IEnumerable<TextRow> Split(IEnumerable<TextLine> lines, char separator) =>
        lines.Select(line => TextRow.Split(line, separator)).Where(row => row.Cells.Count > 0);

    private static bool IsComment(TextLine line)
    {
        ReadOnlySpan<char> text = line.Text.Span.TrimStart();
        int end = text.IndexOfAny(",;\t |");
        ReadOnlySpan<char> firstCell = end < 0 ? text : text[..end];
        return text is ['#' or '%', ..] or ['/', '/', ..] && !ComplexText.IsMissing(firstCell);
    }

    private static List<TextRow> CommentsAbove(TextRow first, string text, char separator)
    {
        IEnumerable<TextLine> comments = TextLines.Of(text).Take(first.Line.Number).Where(IsComment);
        return [.. Split(comments.Select(line => line with { Text = line.Text.TrimStart("#%/ ") }), separator)];
    }

    private static TextRow LastRowOfNumbers(List<TextLine> lines, char separator)
    {
        IEnumerable<TextRow> upwards = Split(Enumerable.Reverse(lines), separator);
        if (upwards.FirstOrDefault(row => row.Cells.Any(cell => cell.IsNumber)) is { } last)
        {
            return last;
        }

        IEnumerable<TextRow> rows = Split(lines, separator);
        TextRow? example = rows.FirstOrDefault(row => !row.Cells[0].IsWord) ?? rows.FirstOrDefault();
        string shown = example is null
            ? ""
            : $" Line {example.Line.Number} is {TextLines.Quote(example.Line.Text.Span)}.";
        throw new ArrayFileException($"The file is text, but holds no table of numbers like 0.5 or 0.5-1.2i.{shown}");
    }
}
