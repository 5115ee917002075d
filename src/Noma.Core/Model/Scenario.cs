using Noma.Core.Beamforming;
using Noma.Core.Channels;
using Noma.Core.Configuration;
using Noma.Core.Schemes;

namespace Noma.Core;

/// <summary>One point's settings in the model's terms: all that a worker needs, save the channels of a file.</summary>
internal sealed class Scenario(Settings settings)
{
    public Settings Settings => settings;

    public long Seed => (long)settings[SystemKeys.Seed]!;

    public int Users => settings.Whole(SystemKeys.Users);

    /// <summary>Null where the channels come from a file.</summary>
    public ChannelModel? Model { get; } = ChannelModels.Of(settings);

    public bool ReadsFile => Model is null;

    /// <summary>The amplitude factor of <c>gain_db</c>.</summary>
    public double Gain => Math.Pow(10, settings.Number(ChannelModels.GainDb) / 20);

    public double TotalPower => Math.Pow(10, settings.Number(SystemKeys.SnrDb) / 10);

    public IReadOnlyList<double> MinRates =>
        settings[SystemKeys.MinRate] as double[] ?? [.. Enumerable.Repeat(settings.Number(SystemKeys.MinRate), Users)];

    public AnalogNetwork Network { get; } =
        new(
            settings.Whole(SystemKeys.Antennas),
            settings.Whole(SystemKeys.RfChains),
            settings.Text(SystemKeys.Architecture) == SystemKeys.SubConnected
                ? Architecture.SubConnected
                : Architecture.FullyConnected,
            settings.Whole(SystemKeys.PhaseBits)
        );

    public Matrix<Complex> DrawChannels(int realization)
    {
        ChannelModel model = Model ?? throw new InvalidOperationException("These channels come from a file.");
        return model.Draw(Users, Network.Antennas, settings, RandomStream.ForChannel(Seed, realization)) * Gain;
    }

    public Problem ProblemOf(Matrix<Complex> channels) =>
        new(channels, Network, TotalPower, MinRates)
        {
            Decoding = settings.Text(SystemKeys.Decoding) == SystemKeys.Checked ? Decoding.Checked : Decoding.Assumed,
            Params = ParamKeys.In(settings).ToDictionary(key => key.OwnName(), key => Copy(settings[key]!)),
        };

    /// <summary>The power consumption that energy efficiency divides by.</summary>
    public double Watts(Scheme scheme)
    {
        (int rfChains, int phaseShifters) = scheme.Parts(Network);
        return settings.Number(EnergyKeys.TransmitW)
            + rfChains * settings.Number(EnergyKeys.RfChainW)
            + phaseShifters * settings.Number(EnergyKeys.PhaseShifterW);
    }

    /// <summary>What one solve does to a list must not reach the next.</summary>
    private static object Copy(object value) => value is object[] items ? Array.ConvertAll(items, Copy) : value;
}
