namespace Noma.Formats.Text;

/// <summary>Reads a table whose header says that its columns are more than one antenna each.</summary>
internal static class NamedColumnsReader
{
    /// <summary>
    /// Null where the header changes nothing: no labels, no parts, nothing to skip but the row numbers.
    /// </summary>
    /// <param name="header">Names the columns.</param>
    /// <param name="lastHeading">The last row above the data that is as wide as the table.</param>
    /// <param name="rows">The rows of data.</param>
    /// <param name="separator">What separates the columns.</param>
    /// <param name="notes">Receives the choices that were made.</param>
    public static NumericArray? Read(
        TableHeader header,
        TextRow? lastHeading,
        IEnumerable<TextRow> rows,
        char separator,
        List<string> notes
    )
    {
        List<TableColumn> columns = Survey(header, rows);
        ColumnRoles roles = new(columns, header.Line);
        bool skipsOnlyRowNames = roles.Skipped is [] or [{ Name: "" }];
        bool isInOrder = roles.Values.SequenceEqual(roles.Values.OrderBy(value => value.Real.Place));
        bool changesColumns = roles.HasPairs || !isInOrder || (!skipsOnlyRowNames && roles.Values.Count > 0);
        if (roles.Labels.Count == 0 && !changesColumns)
        {
            return null;
        }

        if (roles.Values.Count == 0)
        {
            throw new ArrayFileException(
                $"No column under the header at line {header.Line} holds channels. "
                    + "Head them h0, h1, ..., or re and im."
            );
        }

        LabelledTable table = new(roles, rows, separator);
        notes.AddRange(table.Notes());
        return table.ToArray(!FirstReleaseValues(columns, lastHeading).SequenceEqual(roles.Values));
    }

    private static List<TableColumn> Survey(TableHeader header, IEnumerable<TextRow> rows)
    {
        List<TableColumn> columns = [.. header.Names.Select((name, place) => new TableColumn(place, name))];
        foreach ((int index, TextRow row) in rows.Index())
        {
            if (row.Cells.Count > columns.Count)
            {
                throw new ArrayFileException(
                    $"Line {row.Line.Number} has {row.Cells.Count} columns, but line {header.Line} has "
                        + $"{columns.Count}. Give every row the same number of values."
                );
            }

            foreach (TableColumn column in columns)
            {
                column.Observe(row.Cells.ElementAtOrDefault(column.Place), index);
            }
        }

        return columns;
    }

    /// <summary>
    /// The antennas that the first release saw: every column after the row names and numbers, paired only where the
    /// last heading says re and im. Stored outcomes stay valid just where today's reading agrees.
    /// </summary>
    private static List<ValueColumn> FirstReleaseValues(List<TableColumn> columns, TextRow? heading)
    {
        bool isHeaded = heading?.Cells.Count == columns.Count;
        string NameOf(TableColumn column) => isHeaded ? heading!.Cells[column.Place].Text.ToString() : "?";

        List<TableColumn> data = [.. columns.SkipWhile(column => !column.HasNumbers)];
        bool isComplex = data.Exists(column => column.IsComplex);
        if (data is [{ HasFractions: false, IsComplex: false } first, _, ..])
        {
            bool isAnnounced = NameOf(first) == "" || ColumnNames.Index().IsMatch(NameOf(first));
            if (isAnnounced || (first.Counts && isComplex))
            {
                data.RemoveAt(0);
            }
        }

        List<TableColumn> real = data.FindAll(column => PartNames.RealWord().IsMatch(NameOf(column)));
        List<TableColumn> imaginary = data.FindAll(column => PartNames.ImaginaryWord().IsMatch(NameOf(column)));
        if (isComplex || real.Count == 0 || imaginary.Count == 0)
        {
            return data.ConvertAll(column => new ValueColumn(column));
        }

        return [.. real.Zip(imaginary, (re, im) => new ValueColumn(re, im))];
    }
}
