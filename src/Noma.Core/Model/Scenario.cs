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

    /// <summary>Null where <c>snr_db</c> gives the power.</summary>
    public LinkBudget? Budget => LinkBudget.In(settings);

    public double SnrDb { get; } = LinkBudget.SnrDb(settings);

    public double TotalPower => Decibels.ToPower(SnrDb);

    /// <summary>A bound on the mean of |entry|²; null for a file.</summary>
    public double? MeanPower => Model?.MeanPower(settings) * AntennaArray.Element.PeakGain() * Gain * Gain;

    public IReadOnlyList<double> MinRates =>
        settings[SystemKeys.MinRate] as double[] ?? [.. Enumerable.Repeat(settings.Number(SystemKeys.MinRate), Users)];

    public Objective Objective => ObjectiveKey.In(settings);

    /// <summary>ε·P^(−α).</summary>
    public double CsiError
    {
        get
        {
            double error = settings.Number(ImpairmentKeys.CsiError);
            double exponent = settings.Number(ImpairmentKeys.CsiErrorExponent);
            return error == 0 ? 0 : error * Math.Pow(TotalPower, -exponent);
        }
    }

    public AnalogNetwork Network { get; } =
        new(
            settings.Whole(SystemKeys.Antennas),
            settings.Whole(SystemKeys.RfChains),
            settings.Text(SystemKeys.Architecture) == SystemKeys.SubConnected
                ? Architecture.SubConnected
                : Architecture.FullyConnected,
            settings.Whole(SystemKeys.PhaseBits)
        );

    public AntennaArray AntennaArray { get; } = ArrayKeys.Read(settings.Whole(SystemKeys.Antennas), settings);

    public Matrix<Complex> DrawChannels(int realization) => DrawDrop(realization).Channels;

    public Drop DrawDrop(int realization)
    {
        ChannelModel model = Model ?? throw new InvalidOperationException("These channels come from a file.");
        Drop drop = model.DrawDrop(Users, AntennaArray, settings, RandomStream.ForChannel(Seed, realization));
        drop.Channels.Multiply(Gain, drop.Channels);
        return drop;
    }

    /// <summary>What designs are judged on.</summary>
    public Problem ProblemOf(Matrix<Complex> channels) =>
        new(channels, Network, TotalPower, MinRates)
        {
            AntennaArray = AntennaArray,
            Decoding = settings.Text(SystemKeys.Decoding) == SystemKeys.Checked ? Decoding.Checked : Decoding.Assumed,
            CsiError = CsiError,
            CsiErrorExponent = settings.Number(ImpairmentKeys.CsiErrorExponent),
            SicResidual = settings.Number(ImpairmentKeys.SicResidual),
            RateMargin = settings.Number(ImpairmentKeys.RateMargin),
            Objective = Objective,
            Params = ParamKeys.In(settings).ToDictionary(key => key.OwnName(), key => Copy(settings[key]!)),
        };

    /// <summary>What a scheme gets: the estimate, the raised minimum rates, and an objective it serves.</summary>
    public Problem ProblemFor(Scheme scheme, Problem truth, int realization)
    {
        RandomStream random = RandomStream.ForEstimate(Seed, realization);
        Matrix<Complex> estimate = ChannelEstimate.Of(truth.Channels, truth.CsiError, random);
        double[] minRate = [.. truth.MinRate.Select(rate => rate > 0 ? rate + truth.RateMargin : 0)];
        Objective objective = scheme.ObjectiveIn(settings);
        if (objective != Objective.EnergyEfficiency)
        {
            // Its outcomes are then not stored under the [energy] keys, so it must not see them.
            return new Problem(truth, estimate, minRate) { Objective = objective };
        }

        Consumption consumption = ConsumptionOf(scheme);
        return new Problem(truth, estimate, minRate)
        {
            TransmitWatts = consumption.TransmitWatts,
            CircuitWatts = consumption.CircuitWatts,
        };
    }

    public Consumption ConsumptionOf(Scheme scheme)
    {
        (int rfChains, int phaseShifters) = scheme.Parts(Network);
        double transmit = LinkBudget.TransmitWatts(settings);
        double ofChains = rfChains * settings.Number(EnergyKeys.RfChainW);
        double ofShifters = phaseShifters * settings.Number(EnergyKeys.PhaseShifterW);
        return new Consumption(transmit + ofChains + ofShifters, transmit, ofChains + ofShifters);
    }

    /// <summary>What one solve does to a list must not reach the next.</summary>
    private static object Copy(object value) => value is object[] items ? Array.ConvertAll(items, Copy) : value;
}
