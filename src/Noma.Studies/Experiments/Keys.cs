using Noma.Core.Channels;
using Noma.Core.Schemes;
using Noma.Studies.ChannelFiles;
using static Noma.Core.Configuration.ValueKind;

namespace Noma.Studies.Experiments;

/// <summary>The keys of a study as a whole, and the list of all. Schemes and channel models bring their own.</summary>
internal static class Keys
{
    public const int RealizationLimit = 100_000_000;

    public static readonly Key Name = new(
        "",
        "name",
        Text,
        "experiment",
        "The title, and the results folder's name. Default: the file's name"
    );

    public static readonly Key Realizations = new(
        "",
        "realizations",
        Whole(1, RealizationLimit),
        100,
        "Channel draws at each point"
    );

    public static readonly Key Schemes = new(
        "",
        "schemes",
        Names,
        new[] { "bc-pso" },
        string.Join(", ", BuiltInSchemes.All.Select(scheme => scheme.Name))
    );

    public static readonly Key TargetCi95 = new(
        "",
        "target_ci95",
        Number(1e-9, 1000),
        null,
        "Go on until each point's ASR, or other objective, is known this well"
    )
    {
        Example = 0.1,
    };

    public static readonly Key MaxRealizations = new(
        "",
        "max_realizations",
        Whole(1, RealizationLimit),
        100_000,
        "Where target_ci95 gives up"
    );

    public static readonly Key ControlVariates = new(
        "",
        "control_variates",
        Switch,
        false,
        "Sharpen the means with a cheap predictor on many more draws"
    );

    public static IReadOnlyList<Key> OfChannelModels { get; } =
    [.. ChannelModels.All.SelectMany(model => model.Keys).Distinct()];

    /// <summary>The solvers' settings, which are no part of the problem.</summary>
    public static IReadOnlyList<Key> OfSchemes { get; } =
    [.. BuiltInSchemes.All.SelectMany(scheme => scheme.Reads).Except(SystemKeys.All)];

    /// <summary>What a worker needs to know.</summary>
    public static IReadOnlyList<Key> OfSolving { get; } =
    [
        SystemKeys.Seed,
        .. SystemKeys.All,
        ChannelModels.Model,
        .. OfChannelModels,
        ChannelModels.GainDb,
        .. LinkBudget.Keys,
        .. OfSchemes,
        .. EnergyKeys.All,
    ];

    /// <summary>In the order of the file.</summary>
    public static IReadOnlyList<Key> All { get; } =
        ByTable([
            Name,
            Realizations,
            Schemes,
            TargetCi95,
            MaxRealizations,
            ControlVariates,
            .. OfSolving,
            .. FileKeys.All,
        ]);

    public static Key? Find(string name) => All.FirstOrDefault(key => key.Name == name);

    private static Key[] ByTable(Key[] keys) => [.. keys.GroupBy(key => key.Table).SelectMany(table => table)];
}
