using System.Collections.Immutable;
using Noma.Core.Beamforming;

namespace Noma.Core;

/// <summary>One channel realization and the limits that every scheme answers to. Noise power is 1.</summary>
public sealed class Problem
{
    /// <summary>States a problem.</summary>
    /// <param name="channels">K × N; row k is h_k, and user k receives h_kᴴw.</param>
    /// <param name="network">The phase shifters, with N antennas and at most K RF chains.</param>
    /// <param name="totalPower">The power budget over the noise power.</param>
    /// <param name="minRate">Each user's minimum rate in bit/s/Hz.</param>
    public Problem(Matrix<Complex> channels, AnalogNetwork network, double totalPower, IReadOnlyList<double> minRate)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(network.Antennas, channels.ColumnCount);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(network.RfChains, channels.RowCount);
        ArgumentOutOfRangeException.ThrowIfNotEqual(minRate.Count, channels.RowCount);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(totalPower);
        Channels = channels;
        Network = network;
        AntennaArray = new AntennaArray(network.Antennas);
        TotalPower = totalPower;
        MinRate = Array.AsReadOnly(minRate.ToArray());
        MinSinr = [.. minRate.Select(Rates.SinrFor)];
    }

    /// <summary>Another problem with the same hardware, budget and settings.</summary>
    internal Problem(Problem other, Matrix<Complex> channels, IReadOnlyList<double> minRate)
        : this(channels, other.Network, other.TotalPower, minRate)
    {
        AntennaArray = other.AntennaArray;
        Decoding = other.Decoding;
        CsiError = other.CsiError;
        CsiErrorExponent = other.CsiErrorExponent;
        SicResidual = other.SicResidual;
        RateMargin = other.RateMargin;
        Objective = other.Objective;
        TransmitWatts = other.TransmitWatts;
        CircuitWatts = other.CircuitWatts;
        Params = other.Params;
    }

    /// <summary>K × N; row k is h_k, and user k receives h_kᴴw. A scheme gets the estimate.</summary>
    public Matrix<Complex> Channels { get; }

    /// <summary>The phase shifters between the RF chains and the antennas.</summary>
    public AnalogNetwork Network { get; }

    /// <summary>Where the N antennas stand. Unless it is set, they form a half-wavelength line.</summary>
    public AntennaArray AntennaArray { get; init; }

    /// <summary>The power budget P over the noise power.</summary>
    public double TotalPower { get; }

    /// <summary>Each user's minimum rate in bit/s/Hz.</summary>
    public IReadOnlyList<double> MinRate { get; }

    /// <summary>How the rates of a <see cref="NomaDesign"/> are judged.</summary>
    public Decoding Decoding { get; init; }

    /// <summary>ε: a scheme's channels are ĥ_k = √(1−ε)·h_k + √(ε‖h_k‖²/N)·z_k, with z ~ CN(0, I).</summary>
    public double CsiError { get; init; }

    /// <summary>α. <see cref="CsiError"/> already includes the factor P^(−α).</summary>
    public double CsiErrorExponent { get; init; }

    /// <summary>In the problem that a scheme gets, each positive <see cref="MinRate"/> already includes it.</summary>
    public double RateMargin { get; init; }

    /// <summary>The share of a cancelled stream's power that remains as interference.</summary>
    public double SicResidual { get; init; }

    /// <summary>What the design is to maximise.</summary>
    public Objective Objective { get; init; }

    /// <summary>Under energy efficiency, the watts that sending all of <see cref="TotalPower"/> consumes.</summary>
    public double TransmitWatts { get; init; } = 1;

    /// <summary>Under energy efficiency, the watts that the scheme's RF chains and phase shifters consume.</summary>
    public double CircuitWatts { get; init; }

    /// <summary>The experiment's [params]: each a long, double, bool or string, or an object[] of those.</summary>
    public IReadOnlyDictionary<string, object> Params { get; init; } = ImmutableDictionary<string, object>.Empty;

    /// <summary>The number of users, K.</summary>
    public int Users => Channels.RowCount;

    /// <summary>The number of antennas, N.</summary>
    public int Antennas => Network.Antennas;

    /// <summary>The number of RF chains, M, which is also the number of groups and of beams.</summary>
    public int RfChains => Network.RfChains;

    /// <summary>η = 2^r − 1 for each user.</summary>
    internal double[] MinSinr { get; }

    /// <summary>The gains |h_kᴴw_m|², K × M, of the beams in the columns of an N × M matrix.</summary>
    public Matrix<double> Gains(Matrix<Complex> beams) => Channels.Gains(beams);

    /// <summary>What energy efficiency divides by, when this share of the budget is sent.</summary>
    internal double Watts(double powerShare) => TransmitWatts * powerShare + CircuitWatts;

    /// <summary>What the paper's schemes solve: the sum rate, with perfect CSI and perfect SIC.</summary>
    internal Problem AsInThePaper() =>
        new(this, Channels, MinRate)
        {
            CsiError = 0,
            SicResidual = 0,
            Objective = Objective.SumRate,
        };
}
