namespace Noma.Studies.Experiments;

/// <summary>Collects the table [sweep]: the swept keys, and which of them move together.</summary>
internal sealed class SweepBuilder
{
    public const string Table = "sweep";
    public const string Together = "together";

    private readonly List<(SweepAxis Axis, GivenValue Given)> _axes = [];
    private readonly HashSet<Key> _takenOut = [];
    private Key[][] _sets = [];
    private GivenValue? _setsGiven;

    /// <summary>The keys that were swept until --set gave them one value.</summary>
    public IReadOnlySet<Key> TakenOut => _takenOut;

    /// <summary>Returns the keys that these values sweep, and where each was given.</summary>
    public List<(Key Key, string Origin)> Add(IEnumerable<GivenValue> values)
    {
        List<(Key Key, string Origin)> origins = [];
        foreach (
            IGrouping<Key?, GivenValue> parts in values
                .Where(given => given is not { IsTable: true, Path: [_, ParamKeys.Table] })
                .GroupBy(KeyOf)
        )
        {
            GivenValue given = parts.First();
            if (parts.Key is not { } key)
            {
                _sets = SetsIn(given);
                _setsGiven = given;
                continue;
            }

            // A key that is swept anew keeps its place, and so the figures their x axis.
            int place = _axes.FindIndex(known => known.Axis.Key == key);
            _axes.RemoveAll(known => known.Axis.Key == key);
            _axes.Insert(
                place < 0 ? _axes.Count : place,
                (new SweepAxis(key, SweepValues.Read(key, [.. parts])), given)
            );
            origins.Add((key, given.Origin));
        }

        return origins;
    }

    public void TakeOut(Key key)
    {
        if (_axes.RemoveAll(known => known.Axis.Key == key) > 0)
        {
            _takenOut.Add(key);
        }
    }

    public IReadOnlyList<SweepAxis> Build()
    {
        Key[] swept = [.. _axes.Select(known => known.Axis.Key)];
        if (_sets.SelectMany(set => set).Except(swept).Except(_takenOut).FirstOrDefault() is { } missing)
        {
            throw _setsGiven!.Fault($"together names {missing.Name}, which is not swept; give it a list of values");
        }

        Key LeaderOf(Key key) => swept.Intersect(_sets.FirstOrDefault(set => set.Contains(key)) ?? [key]).First();
        SweepAxis[] axes = [.. _axes.Select(known => known.Axis with { Leader = LeaderOf(known.Axis.Key) })];
        SweepAxis[][] dimensions = SweepAxis.Dimensions(axes);
        Array.ForEach(dimensions, CheckSteps);
        double points = dimensions.Aggregate(1.0, (count, dimension) => count * dimension[0].Values.Count);
        if (points > SweepValues.MaxPoints)
        {
            string keys = string.Join(" x ", dimensions.Select(dimension => dimension[0].Key.Name));
            throw _axes[^1].Given.Fault(SweepValues.TooMany(keys, points));
        }

        return axes;
    }

    /// <summary>Null for <c>together</c>.</summary>
    private static Key? KeyOf(GivenValue given)
    {
        if (given.Path[1] == Together)
        {
            return null;
        }

        int names = given.Path[1] == ParamKeys.Table ? 2 : 1;
        Key key = GivenKeys.Named(string.Join('.', given.Path.Skip(1).Take(names)), given);
        return key.Table.Length > 0
            ? key
            : throw given.Fault($"{key.Name} cannot be swept; it belongs above the first table");
    }

    /// <summary>One list of keys, or a list of such lists.</summary>
    private static Key[][] SetsIn(GivenValue given)
    {
        object[] Items(object value) => value as object[] ?? (value is string text ? TypedText.Items(text) : [value]);

        object[] items = Items(given.Value);
        object[][] lists = items.All(item => item is object[]) ? [.. items.Select(Items)] : [items];
        if (lists.Any(names => names.Length < 2 || !names.All(name => name is string)))
        {
            throw given.Fault(
                "together takes two or more swept keys, such as [\"users\", \"rf_chains\"], or a list of such lists"
            );
        }

        Key[][] sets = [.. lists.Select(names => names.Select(name => GivenKeys.Named((string)name, given)).ToArray())];
        HashSet<Key> seen = [];
        if (sets.SelectMany(set => set).FirstOrDefault(key => !seen.Add(key)) is { } repeated)
        {
            throw given.Fault($"together names {repeated.Name} twice");
        }

        return sets;
    }

    private void CheckSteps(SweepAxis[] dimension)
    {
        SweepAxis leader = dimension[0];
        GivenValue given = _axes.Find(known => known.Axis.Key == dimension[^1].Key).Given;
        if (dimension.FirstOrDefault(axis => axis.Values.Count != leader.Values.Count) is { } other)
        {
            throw given.Fault(
                $"keys that move together need as many values, but {leader.Key.Name} has {leader.Values.Count} "
                    + $"and {other.Key.Name} has {other.Values.Count}"
            );
        }

        HashSet<string> seen = [];
        for (int step = 0; step < leader.Values.Count; step++)
        {
            string values = string.Join(" and ", dimension.Select(axis => TomlText.Of(axis.Values[step])));
            if (!seen.Add(values))
            {
                string keys = string.Join(" and ", dimension.Select(axis => axis.Key.Name));
                throw given.Fault($"the sweep of {keys} holds {TomlText.Excerpt(values)} twice");
            }
        }
    }
}
