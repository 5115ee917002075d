using Noma.Core.Beamforming;
using static Noma.Core.Configuration.ValueKind;

namespace Noma.Core.Configuration;

/// <summary>The keys that state the problem, whatever the scheme and the channel model.</summary>
internal static class SystemKeys
{
    public const string Table = "system";
    public const string FullyConnected = "fully-connected";
    public const string SubConnected = "sub-connected";
    public const string Assumed = "assumed";
    public const string Checked = "checked";

    public static readonly Key Seed = new("", "seed", ValueKind.Seed, 1L, "Fixes every random draw");

    public static readonly Key Antennas = new(Table, "antennas", Whole(1, 4096), 64, "N")
    {
        Label = "Number of antennas",
    };

    public static readonly Key RfChains = new(
        Table,
        "rf_chains",
        Whole(1, 32),
        2,
        "M, also the number of groups; at most users and antennas"
    )
    {
        Label = "Number of RF chains",
    };

    public static readonly Key Users = new(Table, "users", Whole(1, 256), 6, "K") { Label = "Number of users" };

    public static readonly Key SnrDb = new(
        Table,
        "snr_db",
        Number(-200, 300),
        30.0,
        "Total power over noise power. Unless it is set, umi and uma take transmit_dbm"
    )
    {
        Label = "P/σ² (dB)",
    };

    public static readonly Key MinRate = new(
        Table,
        "min_rate",
        ValueKind.Rates,
        1.0,
        "bit/s/Hz, for all users or as a list"
    )
    {
        Label = "Minimum rate (bit/s/Hz)",
    };

    public static readonly Key Architecture = new(
        Table,
        "architecture",
        OneOf(FullyConnected, SubConnected),
        FullyConnected,
        "sub-connected gives each chain N/M antennas of its own"
    )
    {
        Label = "Architecture",
    };

    public static readonly Key PhaseBits = new(
        Table,
        "phase_bits",
        Whole(0, AnalogNetwork.MaxPhaseBits),
        0,
        "Resolution of the phase shifters; 0 is continuous"
    )
    {
        Label = "Phase resolution (bits)",
    };

    public static readonly Key Decoding = new(
        Table,
        "decoding",
        OneOf(Assumed, Checked),
        Assumed,
        "checked holds a NOMA user's rate to what all who cancel it can decode"
    )
    {
        Label = "Decoding",
    };

    public static IReadOnlyList<Key> All { get; } =
    [
        Antennas,
        RfChains,
        Users,
        SnrDb,
        MinRate,
        Architecture,
        PhaseBits,
        Decoding,
        ImpairmentKeys.CsiError,
        ImpairmentKeys.CsiErrorExponent,
        ImpairmentKeys.SicResidual,
        ImpairmentKeys.RateMargin,
        ObjectiveKey.Key,
    ];

    /// <summary>What every outcome depends on, beside the channel's keys. Any scheme may look at the array.</summary>
    public static IReadOnlyList<Key> Link { get; } = [Seed, Antennas, Users, SnrDb, .. ArrayKeys.All];

    /// <summary>What every design depends on, beside the link. A bound reads none of it.</summary>
    public static IReadOnlyList<Key> Design { get; } =
    [MinRate, ImpairmentKeys.RateMargin, ImpairmentKeys.CsiError, ImpairmentKeys.CsiErrorExponent];

    /// <summary>What a design for the hybrid hardware depends on, beside the link.</summary>
    public static IReadOnlyList<Key> Hybrid { get; } = [.. Design, RfChains, Architecture, PhaseBits];
}
