namespace Noma.Studies.Experiments;

/// <summary>A key and the values that it takes in turn.</summary>
internal sealed record SweepAxis(Key Key, IReadOnlyList<object> Values);

/// <summary>What the user asked for. Each value is valid on its own; <see cref="Plans.Planner"/> checks them together.</summary>
/// <param name="Settings">The keys that are not swept.</param>
/// <param name="Sweep">The first axis is the figures' x axis.</param>
/// <param name="Origins">Where each key was given, the latest last.</param>
internal sealed record Experiment(
    Settings Settings,
    IReadOnlyList<SweepAxis> Sweep,
    IReadOnlyList<(Key Key, string Origin)> Origins
)
{
    public string Name => Settings.Text(Keys.Name)!;

    public IReadOnlyList<string> Schemes => (string[])Settings[Keys.Schemes]!;

    public bool Sweeps(Key key) => Sweep.Any(axis => axis.Key == key);

    /// <summary>The values that a key takes anywhere in the grid.</summary>
    public IEnumerable<object> ValuesOf(Key key) =>
        Sweep.FirstOrDefault(axis => axis.Key == key)?.Values ?? (Settings[key] is { } value ? [value] : []);

    /// <summary>The settings at each point. The last axis changes fastest.</summary>
    public IEnumerable<Settings> Grid() =>
        Sweep.Aggregate<SweepAxis, IEnumerable<Settings>>([Settings], (points, axis) =>
            points.SelectMany(point => axis.Values.Select(value => point.With(axis.Key, value)))
        );

    /// <summary>Such as "min_rate = 1, model = "los""; empty without a sweep.</summary>
    public string Describe(Settings point) =>
        string.Join(", ", Sweep.Select(axis => $"{axis.Key.Name} = {TomlText.Of(point[axis.Key]!)}"));

    /// <summary>An error placed where the last of the keys involved was given.</summary>
    public InputException Fault(string message, params Key[] keys) =>
        new(
            Origins.LastOrDefault(given => keys.Contains(given.Key)).Origin is { } origin
                ? $"{origin}: {message}"
                : message
        );
}
