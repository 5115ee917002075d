namespace Noma.Hosting;

internal static class TextTable
{
    /// <summary>Aligned columns under their headings. A column with no values is left out.</summary>
    public static string Of(IReadOnlyList<string> headings, IReadOnlyList<string[]> rows)
    {
        List<(int Index, int Width)> columns = [];
        for (int index = 0; index < headings.Count; index++)
        {
            if (rows.Any(row => row[index].Length > 0))
            {
                int widestValue = rows.Max(row => row[index].Length);
                columns.Add((index, Math.Max(headings[index].Length, widestValue)));
            }
        }

        List<string> lines = [];
        foreach (IReadOnlyList<string> row in rows.Prepend(headings))
        {
            IEnumerable<string> cells = columns.Select(column =>
                Log.Printable(row[column.Index]).PadRight(column.Width)
            );
            lines.Add(string.Join("  ", cells).TrimEnd());
        }

        return string.Join(Environment.NewLine, lines);
    }
}
