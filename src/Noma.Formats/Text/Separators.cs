namespace Noma.Formats.Text;

/// <summary>Finds what separates the columns of delimited text.</summary>
internal static class Separators
{
    private const int SampleLines = 20;

    // The comma comes after the others because beside them it is a decimal mark.
    private static readonly char[] Candidates = [';', '\t', '|', ',', TextRow.Blanks];

    /// <summary>The separator that Excel's first line <c>sep=;</c> declares.</summary>
    public static char? Declared(TextLine line)
    {
        ReadOnlySpan<char> text = line.Text.Span.TrimStart('"');
        if (text.Length < 5 || !text.StartsWith("sep=", StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        char separator = text[4];
        return text[5..].Trim(['"', ' ', separator]).IsEmpty ? separator : null;
    }

    /// <summary>
    /// Takes the separator that turns the most of the last lines into numbers; titles and headers stand at the other
    /// end.
    /// </summary>
    public static char Detect(IReadOnlyList<TextLine> lines)
    {
        List<TextLine> sample = lines
            .Where(line => line.Text.Span.ContainsAnyInRange('0', '9'))
            .TakeLast(SampleLines)
            .ToList();
        (int CleanRows, int Characters)[] scores = Array.ConvertAll(Candidates, separator => Score(sample, separator));
        int best = Array.IndexOf(scores, scores.Max());
        return scores[best] == default ? ',' : Candidates[best];
    }

    public static string Name(char separator) =>
        separator switch
        {
            ',' => "commas",
            ';' => "semicolons",
            '\t' => "tabs",
            TextRow.Blanks => "blanks",
            _ => $"'{separator}'",
        };

    private static (int CleanRows, int Characters) Score(List<TextLine> sample, char separator)
    {
        // A line without the separator says nothing in its favour; that keeps 1,5 from passing for one number.
        List<List<TextCell>> rows = sample
            .Where(line => separator == TextRow.Blanks || line.Text.Span.Contains(separator))
            .Select(line => TextRow.Split(line, separator).Cells.FindAll(cell => !cell.Text.IsEmpty))
            .ToList();
        int clean = rows.Count(cells => IsClean(cells) && (separator != TextRow.Blanks || cells.Count > 1));

        // Where no row is clean, the best guess still lets the error name the right cell.
        return (
            clean,
            clean > 0 ? 0 : rows.Sum(cells => cells.Where(cell => cell.IsNumber).Sum(cell => cell.Text.Length))
        );
    }

    private static bool IsClean(List<TextCell> cells) =>
        cells.Any(cell => cell.IsNumber)
        && (cells[0].IsNumber || cells[0].IsWord)
        && cells.Skip(1).All(cell => cell.IsNumber);
}
