using Noma.Core.Channels;

namespace Noma.Studies.Experiments;

/// <summary>A key and the values that it takes in turn.</summary>
internal sealed record SweepAxis(Key Key, IReadOnlyList<object> Values)
{
    /// <summary>The first of the swept keys that it moves together with; itself if it moves alone.</summary>
    public Key Leader { get; init; } = Key;

    /// <summary>The dimensions of the grid, each with the keys that move along it.</summary>
    public static SweepAxis[][] Dimensions(IEnumerable<SweepAxis> axes) =>
        [.. axes.GroupBy(axis => axis.Leader, (_, together) => together.ToArray())];
}

/// <summary>What the user asked for. Each value is valid; <see cref="Plans.Planner"/> checks them together.</summary>
/// <param name="Settings">The keys that are not swept.</param>
/// <param name="Sweep">The first axis is the figures' x axis.</param>
/// <param name="Origins">Where each key was given, the latest last.</param>
internal sealed record Experiment(
    Settings Settings,
    IReadOnlyList<SweepAxis> Sweep,
    IReadOnlyList<(Key Key, string Origin)> Origins
)
{
    public FigureSettings Figure { get; init; } = FigureSettings.Plain;

    /// <summary>Whether a script hands over the channels, which then count as those of a file.</summary>
    public bool HasGivenChannels { get; init; }

    public string Name => Settings.Text(Keys.Name)!;

    public IReadOnlyList<string> Schemes => (string[])Settings[Keys.Schemes]!;

    public bool Sweeps(Key key) => Sweep.Any(axis => axis.Key == key);

    /// <summary>Whether the key is set or swept.</summary>
    public bool Gives(Key key) => Settings.IsSet(key) || Sweeps(key);

    /// <summary>The values that a key takes anywhere in the grid.</summary>
    public IEnumerable<object> ValuesOf(Key key) =>
        Sweep.FirstOrDefault(axis => axis.Key == key)?.Values ?? (Settings[key] is { } value ? [value] : []);

    /// <summary>The settings at each point. The last dimension changes fastest.</summary>
    public IEnumerable<Settings> Grid()
    {
        IEnumerable<Settings> points = [Settings];
        foreach (SweepAxis[] dimension in SweepAxis.Dimensions(Sweep))
        {
            IEnumerable<int> steps = Enumerable.Range(0, dimension[0].Values.Count);
            points = points.SelectMany(point => steps.Select(step => At(point, dimension, step)));
        }

        return points;
    }

    /// <summary>Cuts the sweep to its first values. The models stay, since they decide who reads `file`.</summary>
    public Experiment WithFirstValues()
    {
        Key? ofModel = Sweep.FirstOrDefault(axis => axis.Key == ChannelModels.Model)?.Leader;
        return this with
        {
            Sweep = [.. Sweep.Select(axis => axis.Leader == ofModel ? axis : axis with { Values = [axis.Values[0]] })],
        };
    }

    /// <summary>Such as "min_rate = 1, model = "los""; empty without a sweep.</summary>
    public string Describe(Settings point) =>
        string.Join(", ", Sweep.Select(axis => $"{axis.Key.Name} = {TomlText.Of(point[axis.Key]!)}"));

    /// <summary>An error placed where the last of the keys involved was given.</summary>
    public InputException Fault(string message, params Key[] keys)
    {
        string? origin = Origins.LastOrDefault(given => keys.Contains(given.Key)).Origin;
        return new InputException(origin is null ? message : $"{origin}: {message}");
    }

    private static Settings At(Settings point, SweepAxis[] dimension, int step) =>
        dimension.Aggregate(point, (settings, axis) => settings.With(axis.Key, axis.Values[step]));
}
