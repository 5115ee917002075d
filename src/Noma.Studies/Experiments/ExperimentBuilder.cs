namespace Noma.Studies.Experiments;

/// <summary>Matches given values to their keys.</summary>
internal sealed class ExperimentBuilder(Settings settings)
{
    private static readonly string[] Tables =
    [
        .. Keys.All.Select(key => key.Table).Where(table => table.Length > 0).Distinct(),
        ParamKeys.Table,
        SweepBuilder.Table,
        FigureBuilder.Table,
    ];

    private readonly List<(Key Key, string Origin)> _origins = [];
    private readonly SweepBuilder _sweep = new();
    private readonly FigureBuilder _figure = new();
    private readonly HashSet<string> _schemesNamed = [];

    public void AddFile(List<GivenValue> values) => Add(values, overrides: false);

    public void AddOverride(List<GivenValue> values) => Add(values, overrides: true);

    public Experiment Build()
    {
        IReadOnlyList<SweepAxis> axes = _sweep.Build();
        Experiment experiment = new(axes.Aggregate(settings, (rest, axis) => rest.Without(axis.Key)), axes, _origins);
        return experiment with { Figure = _figure.Build(experiment, _sweep.TakenOut, _schemesNamed) };
    }

    private static Key KeyOf(GivenValue given)
    {
        if (given.Path is [ParamKeys.Table, _, ..])
        {
            return GivenKeys.Named(string.Join('.', given.Path), given);
        }

        string name = given.Path[^1];
        if (Keys.Find(name) is { } key)
        {
            string place = key.Table.Length == 0 ? "above the first table" : $"in the table [{key.Table}]";
            bool isInPlace = key.Table == string.Join('.', given.Path.SkipLast(1));
            return isInPlace ? key : throw given.Fault($"{key.Name} belongs {place}");
        }

        if (given.Path is [_] && Tables.Contains(name))
        {
            string remedy = given.Value is Unusable ? "with single brackets" : $"or --set {name}.KEY=VALUE";
            throw given.Fault($"{name} is a table: write [{name}] {remedy}");
        }

        if (given.Path is [_] && given.Value is Unusable)
        {
            throw given.Fault(Spelling.Unknown("table", name, Tables));
        }

        return GivenKeys.Named(given.Path.Count > 2 ? string.Join('.', given.Path) : name, given);
    }

    private static GivenValue InOwnTable(GivenValue given) =>
        given.Path is [string table, string name] && Keys.Find(name) is { } key && key.OtherTable == table
            ? given with
            {
                Path = [key.Table, name],
            }
            : given;

    private static void CheckEachIsGivenOnce(GivenValue[] values)
    {
        HashSet<string> seen = [];
        if (values.FirstOrDefault(given => !seen.Add(string.Join('.', given.Path))) is { } repeated)
        {
            throw repeated.Fault($"{TomlText.Excerpt(repeated.Path[^1])} is given twice");
        }
    }

    private void Add(List<GivenValue> all, bool overrides)
    {
        GivenValue[] values =
        [
            .. all.Where(given => !(given is { IsTable: true, Path: [string name] } && Tables.Contains(name)))
                .Select(InOwnTable),
        ];
        CheckEachIsGivenOnce(values);
        List<GivenValue> ofSweep = [];
        foreach (GivenValue given in values)
        {
            switch (given.Path)
            {
                case [SweepBuilder.Table, _, ..]:
                    ofSweep.Add(given);
                    break;
                case [FigureBuilder.Table, _, ..]:
                    _figure.Add(given);
                    break;
                default:
                    Set(KeyOf(given), given, overrides);
                    break;
            }
        }

        _origins.AddRange(_sweep.Add(ofSweep));
    }

    private void Set(Key key, GivenValue given, bool overrides)
    {
        settings = settings.With(key, key.Accept(given.Value, given));
        _origins.Add((key, given.Origin));
        _schemesNamed.UnionWith((string[])settings[Keys.Schemes]!);
        if (overrides)
        {
            _sweep.TakeOut(key);
        }
    }
}
