using Noma.Studies.ChannelFiles;

namespace Noma.Studies.Experiments;

/// <summary>Matches given values to their keys.</summary>
internal sealed class ExperimentBuilder(Settings settings)
{
    public const string SweepTable = "sweep";

    private readonly List<SweepAxis> _sweep = [];
    private readonly List<(Key Key, string Origin)> _origins = [];

    public void AddFile(List<GivenValue> values) => Add(values, overrides: false);

    public void AddOverride(List<GivenValue> values) => Add(values, overrides: true);

    public Experiment Build()
    {
        Experiment experiment = new(
            _sweep.Aggregate(settings, (rest, axis) => rest.Without(axis.Key)),
            _sweep,
            _origins
        );
        double points = _sweep.Aggregate(1.0, (count, axis) => count * axis.Values.Count);
        return points <= SweepValues.MaxPoints
            ? experiment
            : throw experiment.Fault(
                SweepValues.TooMany(string.Join(" x ", _sweep.Select(axis => axis.Key.Name)), points),
                [.. _sweep.Select(axis => axis.Key)]
            );
    }

    private void Add(List<GivenValue> values, bool overrides)
    {
        HashSet<string> seen = [];
        foreach (GivenValue given in values.Where(given => !IsTable(given)))
        {
            if (!seen.Add(string.Join('.', given.Path)))
            {
                throw given.Fault($"{TomlText.Excerpt(given.Path[^1])} is given twice");
            }

            if (given.Path[0] != SweepTable)
            {
                Set(KeyOf(given), given, overrides);
            }
        }

        foreach (
            IGrouping<Key, GivenValue> axis in values
                .Where(given => given.Path[0] == SweepTable && !IsTable(given))
                .GroupBy(SweptKeyOf)
        )
        {
            Key key = axis.Key;
            SweepAxis added = new(
                key,
                [.. SweepValues.Read(key, [.. axis]).Select(value => Located(key, value, axis.First()))]
            );
            int place = _sweep.FindIndex(known => known.Key == key);
            _sweep.RemoveAll(known => known.Key == key);
            _sweep.Insert(place < 0 ? _sweep.Count : place, added);
            _origins.Add((key, axis.First().Origin));
        }
    }

    private void Set(Key key, GivenValue given, bool overrides)
    {
        settings = settings.With(key, Located(key, key.Accept(given.Value, given), given));
        _origins.Add((key, given.Origin));
        _sweep.RemoveAll(axis => overrides && axis.Key == key);
    }

    private static object Located(Key key, object value, GivenValue given)
    {
        if (key != FileKeys.File)
        {
            return value;
        }

        // A file written on Windows may come with its separators.
        string path = Path.GetFullPath((string)value, given.Folder);
        return File.Exists(path) ? path : Path.GetFullPath(((string)value).Replace('\\', '/'), given.Folder);
    }

    private static IEnumerable<string> Tables =>
        Keys.All.Select(key => key.Table).Where(table => table.Length > 0).Append(SweepTable).Distinct();

    private static bool IsTable(GivenValue given) =>
        ReferenceEquals(given.Value, TomlReader.Header) && given.Path is [var name] && Tables.Contains(name);

    private static Key KeyOf(GivenValue given)
    {
        string name = given.Path[^1],
            table = string.Join('.', given.Path.SkipLast(1));
        if (Keys.Find(name) is { } key)
        {
            return key.Table == table ? key : throw Misplaced(given, key);
        }

        if (given.Path is [_] && given.Value is Unusable)
        {
            throw given.Fault(
                Tables.Contains(name) ? $"write [{name}] with single brackets" : Spelling.Unknown("table", name, Tables)
            );
        }

        throw given.Fault(
            Spelling.Unknown(
                "key",
                given.Path.Count > 2 ? string.Join('.', given.Path) : name,
                Keys.All.Select(known => known.Name)
            )
        );
    }

    private static Key SweptKeyOf(GivenValue given) =>
        given.Path.Count < 2
            ? throw given.Fault("sweep is a table: write [sweep], or --set 'sweep.min_rate=[1,2]'")
            : Keys.Find(given.Path[1]) switch
            {
                null => throw given.Fault(Spelling.Unknown("key", given.Path[1], Keys.All.Select(known => known.Name))),
                { Table: "" } key => throw given.Fault($"{key.Name} cannot be swept; it belongs above the first table"),
                var key => key,
            };

    private static InputException Misplaced(GivenValue given, Key key) =>
        given.Fault(
            $"{key.Name} belongs {(key.Table.Length == 0 ? "above the first table" : $"in the table [{key.Table}]")}"
        );
}
