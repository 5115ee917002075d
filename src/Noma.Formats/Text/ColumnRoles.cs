using System.Text.RegularExpressions;

namespace Noma.Formats.Text;

/// <summary>Sorts the columns under a header into labels, channel values and the rest.</summary>
internal sealed class ColumnRoles
{
    private readonly int _headerLine;

    public ColumnRoles(List<TableColumn> columns, int headerLine)
    {
        _headerLine = headerLine;
        List<TableColumn> used = columns.FindAll(column => column.HasNumbers || column.HasText || column.Name != "");
        List<ValueColumn> pairs = FindPairs(used.FindAll(column => !column.IsComplex));
        List<TableColumn> single = [.. used.Except(PartsOf(pairs))];
        FindLabels(single);
        single.RemoveAll(Labels.ContainsValue);
        Values = OneFamily(FindValues(single, pairs));
        Skipped = [.. used.Except(Labels.Values).Except(PartsOf(Values))];
    }

    public SortedDictionary<RowLabel, TableColumn> Labels { get; } = [];

    public List<ValueColumn> Values { get; }

    public List<TableColumn> Skipped { get; }

    public List<string> Warnings { get; } = [];

    public bool HasPairs => Values.Exists(value => value.Imaginary is not null);

    private static IEnumerable<TableColumn> PartsOf(List<ValueColumn> values) =>
        values.SelectMany(value => new[] { value.Real, value.Imaginary }).OfType<TableColumn>();

    private static List<ValueColumn> FindPairs(List<TableColumn> columns)
    {
        List<ValueColumn> pairs = PartNames
            .Pairs(columns.ConvertAll(column => column.Name))
            .ConvertAll(pair => new ValueColumn(columns[pair.Real], columns[pair.Imaginary]));

        // Parts whose names differ otherwise, such as "Re h1" and "Im H1", pair up in their order.
        List<TableColumn> rest = [.. columns.Except(PartsOf(pairs))];
        List<TableColumn> real = rest.FindAll(column => PartNames.RealWord().IsMatch(column.Name));
        List<TableColumn> imaginary = rest.FindAll(column => PartNames.ImaginaryWord().IsMatch(column.Name));
        if (real.Count == imaginary.Count && !real.Intersect(imaginary).Any())
        {
            pairs.AddRange(real.Zip(imaginary, (re, im) => new ValueColumn(re, im)));
        }

        return [.. pairs.OrderBy(pair => pair.Real.Place)];
    }

    private void FindLabels(List<TableColumn> columns)
    {
        // A full word goes before a letter, and of "user" and "user_name" the first is enough.
        foreach (TableColumn column in columns.OrderBy(column => column.Name.Length == 1))
        {
            bool holdsMeasurements = column.IsComplex || column.HasFractions;
            if (!holdsMeasurements && ColumnNames.LabelOf(column.Name) is { } label)
            {
                Labels.TryAdd(label, column);
            }
        }
    }

    private List<ValueColumn> FindValues(List<TableColumn> single, List<ValueColumn> pairs)
    {
        List<TableColumn> complex = single.FindAll(column => column.IsComplex);
        if (pairs.Count > 0)
        {
            RequireNoLonePart(single, pairs);
            return [.. pairs, .. complex.Select(column => new ValueColumn(column))];
        }

        List<TableColumn> candidates = single.FindAll(column =>
            column.IsComplex || (!IsSideInformation(column) && (column.HasNumbers || !column.HasText))
        );
        if (complex.Count > 0)
        {
            // An antenna that is the phase reference has real entries, but is named like the others.
            HashSet<string?> families = [.. complex.Select(column => ColumnNames.Family(column.Name))];
            List<TableColumn> strangers = candidates.FindAll(column =>
                !column.IsComplex && !IsNamedLike(column, families, complex)
            );
            candidates = [.. candidates.Except(strangers)];
            if (strangers.Count > 0 && families.Contains(null) && !Labels.ContainsKey(RowLabel.Antenna))
            {
                Warnings.Add(
                    $"Skipped {strangers[0]}, which is real among complex columns. "
                        + "If it is an antenna, number the antennas' columns: h0, h1, ..."
                );
            }
        }

        return candidates.ConvertAll(column => new ValueColumn(column));
    }

    private static bool IsNamedLike(TableColumn column, HashSet<string?> families, List<TableColumn> complex)
    {
        if (ColumnNames.Family(column.Name) is { } family)
        {
            return families.Contains(family);
        }

        // Columns A, B, C.
        return column.Name.Length == 1 && complex.Count > 1 && complex.TrueForAll(other => other.Name.Length == 1);
    }

    private static bool IsSideInformation(TableColumn column)
    {
        if (column.Name.Length == 0)
        {
            return !column.HasFractions;
        }

        return ColumnNames.SideInformation().IsMatch(column.Name) || ColumnNames.LabelOf(column.Name) is not null;
    }

    private void RequireNoLonePart(List<TableColumn> single, List<ValueColumn> pairs)
    {
        HashSet<string?> families = [.. PartsOf(pairs).Select(column => ColumnNames.Family(column.Name))];
        families.Remove(null);
        TableColumn? lone = single.Find(column =>
            families.Contains(ColumnNames.Family(column.Name)) || PartNames.ImaginaryWord().IsMatch(column.Name)
        );
        if (lone is not null)
        {
            throw new ArrayFileException(
                $"The header at line {_headerLine} names real and imaginary parts, but {lone} has no partner. "
                    + "Give each antenna a real and an imaginary column."
            );
        }
    }

    /// <summary>Of h0, h1, g0, g1 and a pilot, only one family can be the antennas.</summary>
    private List<ValueColumn> OneFamily(List<ValueColumn> values)
    {
        List<List<ValueColumn>> families =
        [
            .. values
                .GroupBy(value => ColumnNames.Family(value.Real.Name), StringComparer.OrdinalIgnoreCase)
                .Where(family => family.Key is not null && family.Count() > 1)
                .Select(family => family.ToList()),
        ];
        if (families.Count == 0)
        {
            return values;
        }

        // pandas tells repeated names apart as h, h.1, h.2.
        foreach (List<ValueColumn> family in families)
        {
            family.InsertRange(0, values.Where(value => $"{value.Real.Name}.1" == family[0].Real.Name));
        }

        List<ValueColumn> chosen = families.Find(family => family[0].Real.Name is ['h' or 'H', ..])
            ?? families.MaxBy(family => family.Count)!;
        ValueColumn? rival = values
            .Except(chosen)
            .FirstOrDefault(value => value.Real.IsComplex || value.Imaginary is not null || families.Count > 1);
        if (rival is not null)
        {
            Warnings.Add(
                $"The channels were taken from {chosen[0].Real} to {chosen[^1].Real}, and {rival.Real} was passed "
                    + "over. If that is wrong, name just the channel's columns h0, h1, ..."
            );
        }

        return [.. chosen.OrderBy(NumberOf)];
    }

    /// <summary>Sorting by name leaves h10 before h2. Names with several numbers keep their order.</summary>
    private static int NumberOf(ValueColumn value)
    {
        MatchCollection numbers = ColumnNames.Digits().Matches(value.Real.Name);
        return numbers.Count == 1 && int.TryParse(numbers[0].ValueSpan, out int number) ? number : -1;
    }
}
