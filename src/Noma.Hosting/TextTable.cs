namespace Noma.Hosting;

internal static class TextTable
{
    /// <summary>Aligned columns under their headings. A column with no values is left out.</summary>
    public static string Of(IReadOnlyList<string> headings, IReadOnlyList<string[]> rows)
    {
        (int Column, int Width)[] columns =
        [
            .. Enumerable
                .Range(0, headings.Count)
                .Where(column => rows.Any(row => row[column].Length > 0))
                .Select(column => (column, Math.Max(headings[column].Length, rows.Max(row => row[column].Length)))),
        ];
        return string.Join(
            Environment.NewLine,
            rows.Prepend(headings)
                .Select(row =>
                    string.Join("  ", columns.Select(c => Log.Printable(row[c.Column]).PadRight(c.Width))).TrimEnd()
                )
        );
    }
}
