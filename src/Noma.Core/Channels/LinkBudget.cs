using Noma.Core.Configuration;
using static Noma.Core.Configuration.ValueKind;

namespace Noma.Core.Channels;

/// <summary>Transmit power and thermal noise, in place of <c>snr_db</c> where channels include path loss.</summary>
internal sealed class LinkBudget
{
    public static readonly Key TransmitDbm = new(
        ChannelModels.Table,
        "transmit_dbm",
        Number(-100, 100),
        30.0,
        "umi, uma, file: the total power, in place of snr_db"
    )
    {
        Label = "Transmit power (dBm)",
        OtherTable = SystemKeys.Table,
    };

    public static readonly Key BandwidthMhz = new(
        ChannelModels.Table,
        "bandwidth_mhz",
        Number(1e-6, 1e5),
        100.0,
        "umi, uma, file: it sets the noise power only"
    )
    {
        Label = "Bandwidth (MHz)",
        OtherTable = SystemKeys.Table,
    };

    public static readonly Key NoiseFigureDb = new(
        ChannelModels.Table,
        "noise_figure_db",
        Number(0, 100),
        7.0,
        "umi, uma, file: of each user's receiver"
    )
    {
        Label = "Noise figure (dB)",
        OtherTable = SystemKeys.Table,
    };

    private const double ThermalDbmPerHz = -174;

    private readonly Settings _settings;

    private LinkBudget(Settings settings) => _settings = settings;

    public static IReadOnlyList<Key> Keys { get; } = [TransmitDbm, BandwidthMhz, NoiseFigureDb];

    /// <summary>The keys that mean more when they are set than when they are left at their defaults.</summary>
    public static IReadOnlyList<Key> DecidingKeys { get; } = [SystemKeys.SnrDb, .. Keys, EnergyKeys.TransmitW];

    public double NoiseDbm =>
        ThermalDbmPerHz + 10 * Math.Log10(1e6 * _settings.Number(BandwidthMhz)) + _settings.Number(NoiseFigureDb);

    /// <summary>Null where <c>snr_db</c> holds. For a file, that is unless one of <see cref="Keys"/> is set.</summary>
    public static LinkBudget? In(Settings settings)
    {
        bool isWanted = ChannelModels.Of(settings)?.IncludesPathLoss ?? Keys.Any(settings.IsSet);
        return isWanted && !settings.IsSet(SystemKeys.SnrDb) ? new LinkBudget(settings) : null;
    }

    /// <summary>The total power over the noise power, whichever keys give it.</summary>
    public static double SnrDb(Settings settings) =>
        In(settings) is { } budget ? settings.Number(TransmitDbm) - budget.NoiseDbm : settings.Number(SystemKeys.SnrDb);

    /// <summary>For energy efficiency: <c>transmit_w</c>, which under a budget defaults to the power sent.</summary>
    public static double TransmitWatts(Settings settings) =>
        In(settings) is null || settings.IsSet(EnergyKeys.TransmitW)
            ? settings.Number(EnergyKeys.TransmitW)
            : Decibels.ToPower(settings.Number(TransmitDbm) - 30);
}
