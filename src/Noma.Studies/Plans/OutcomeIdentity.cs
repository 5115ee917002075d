using Noma.Core;
using Noma.Core.Channels;
using Noma.Core.Schemes;
using Noma.Studies.ChannelFiles;
using Noma.Studies.Experiments;

namespace Noma.Studies.Plans;

/// <summary>
/// Spells out what determines a scheme's outcomes at a point. Stores look outcomes up by this text, so it must stay
/// as it is for unchanged results.
/// </summary>
internal static class OutcomeIdentity
{
    /// <summary>Raise it when the channels, the random streams or the evaluator change any result.</summary>
    public const int ModelRevision = 1;

    /// <summary>
    /// The first stores spell these out even at their defaults. The list is closed: any other key stands in an identity
    /// only where it differs from its default, so a new key leaves stored outcomes usable.
    /// </summary>
    private static readonly HashSet<string> SpelledAtDefault =
    [
        .. "seed antennas rf_chains users snr_db min_rate architecture phase_bits model paths".Split(' '),
        .. "nlos_offset_db nlos_path_power path_loss_exponent reference_distance_m min_distance_m".Split(' '),
        .. "max_distance_m conjugate gain_db normalize particles iterations cognitive social".Split(' '),
        .. "inertia_max inertia_min power_sweeps head_threshold".Split(' '),
    ];

    public static string Of(Scheme scheme, Point point)
    {
        Settings settings = Canonical(scheme, point.Scenario);
        IReadOnlyList<Key> channelKeys = point.Scenario.Model?.Keys ?? FileKeys.BeyondFingerprint;
        Key[] keys =
        [
            .. SystemKeys.Link,
            ChannelModels.Model,
            ChannelModels.GainDb,
            .. channelKeys,
            .. scheme.ReadsIn(settings),
        ];
        IEnumerable<string> values = keys.Distinct()
            .Where(key => SpelledAtDefault.Contains(key.Name) || !IsDefault(key, settings[key]))
            .Select(key => $"{key.Name} = {TomlText.For(key, settings[key]!)}")
            .Order(StringComparer.Ordinal);
        string[] content = point.File is null ? [] : [Line("file_sha256", point.File.Fingerprint)];
        return string.Join(
            '\n',
            [Line("scheme", scheme.Name), Line("revision", Revision(scheme)), .. values, .. content]
        );
    }

    /// <summary>Two programs that agree on this give the same outcomes.</summary>
    public static string Revision(Scheme scheme) => $"{ModelRevision}.{scheme.Revision}";

    /// <summary>One spelling for settings that mean the same.</summary>
    private static Settings Canonical(Scheme scheme, Scenario scenario)
    {
        Settings settings = scenario.Model?.WithDerivedDefaults(scenario.Settings) ?? scenario.Settings;

        // A link budget acts only through these two.
        settings = settings
            .With(SystemKeys.SnrDb, scenario.SnrDb)
            .With(EnergyKeys.TransmitW, LinkBudget.TransmitWatts(scenario.Settings));

        // A plug-in is told these keys even where they have no effect.
        if (!scheme.IsPlugin && settings.Number(ImpairmentKeys.CsiError) == 0)
        {
            settings = settings.Without(ImpairmentKeys.CsiErrorExponent);
        }

        if (!scheme.IsPlugin && scenario.MinRates.All(rate => rate == 0))
        {
            settings = settings.Without(ImpairmentKeys.RateMargin);
        }

        return scenario.MinRates.Distinct().ToArray() is [double shared]
            ? settings.With(SystemKeys.MinRate, shared)
            : settings;
    }

    private static bool IsDefault(Key key, object? value) =>
        value is null || (key.Default is not null && TomlText.Of(value) == TomlText.Of(key.Default));

    private static string Line(string name, string value) => $"{name} = {TomlText.Of(value)}";
}
