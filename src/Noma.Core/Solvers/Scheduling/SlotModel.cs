using System.Runtime.CompilerServices;
using Noma.Core.Beamforming;
using Noma.Core.Numerics.Simd;
using Noma.Core.Solvers.Gradient;

namespace Noma.Core.Solvers.Scheduling;

/// <summary>
/// A cheap estimate of what a set of users can get, from the channels' Gram matrix G alone. By uplink-downlink duality,
/// unconstrained beams reach the SINRs of MMSE receivers: p_k·g_k / n_k, with g_k = 1 / [(G + Δ)⁻¹]_kk − δ_k and
/// δ_k = n_k / p_k. What the hardware and the error of the estimate take is counted in the noise n_k.
/// </summary>
internal sealed class SlotModel
{
    // Within these limits on δ, rounding leaves g_k accurate. A smaller gain is that of a dependent channel.
    private const double MinLoading = 1e-12;
    private const double MaxLoading = 1e6;
    private const double MinGain = 1e-9;

    private readonly Demands _demands;
    private readonly AnalogNetwork _network;

    /// <summary>The gain of each user's phase-matched beam.</summary>
    private readonly double[] _matchedGain;
    private readonly double _gridGain = 1;

    // For each number of streams, the users' noise and the prices that it holds for.
    private readonly double[]?[] _noise;
    private readonly RatePrices?[] _noisePrices;
    private readonly double[] _matrixData;
    private readonly double[] _factorData;
    private readonly WeightedWaterFilling _filling;

    [MethodImpl(Jit.Kernel)]
    public SlotModel(Demands demands)
    {
        ComplexRows directions = demands.Channels.Directions;
        _demands = demands;
        _network = demands.Problem.Network;
        int chains = _network.RfChains;
        Gram = new ComplexRows(directions.Rows, directions.Rows);
        Products.TimesAdjoint(directions, directions, Gram);
        _matchedGain = new double[directions.Rows];
        for (int k = 0; k < directions.Rows; k++)
        {
            double amplitude = 0;
            for (int n = 0; n < directions.Columns; n++)
            {
                amplitude += Math.Sqrt(directions.Power(k, n));
            }

            _matchedGain[k] = amplitude * amplitude / directions.Columns;
        }

        if (_network.PhaseBits > 0)
        {
            // Rounding to L phases leaves the gain sinc²(π / L).
            double turns = 0.5 / (1 << _network.PhaseBits);
            double sinc = PortableMath.OfTurns(turns).Imaginary / (Math.Tau * turns);
            _gridGain = sinc * sinc;
        }

        _noise = new double[chains + 1][];
        _noisePrices = new RatePrices[chains + 1];
        _matrixData = new double[ComplexRows.Length(chains, chains)];
        _factorData = new double[_matrixData.Length];
        _filling = new WeightedWaterFilling(chains);
        InverseDiagonal = new double[chains];
    }

    /// <summary>G, K × K.</summary>
    public ComplexRows Gram { get; }

    /// <summary>The diagonal of (G + Δ)⁻¹, as last factorised.</summary>
    public double[] InverseDiagonal { get; }

    /// <summary>δ.</summary>
    [MethodImpl(Jit.Inline)]
    public static double Loading(double noise, double power) => Math.Clamp(noise / power, MinLoading, MaxLoading);

    /// <summary>n / g.</summary>
    [MethodImpl(Jit.Inline)]
    public static double NoisePerGain(double noise, double gain) =>
        gain > MinGain ? noise / gain : double.PositiveInfinity;

    /// <summary>Each user's n_k in a slot with so many streams, if those have equal powers.</summary>
    [MethodImpl(Jit.Kernel)]
    public double[] Noise(int streams, RatePrices prices)
    {
        bool isCurrent = !_demands.IsUncertain || ReferenceEquals(prices, _noisePrices[streams]);
        if (_noise[streams] is { } known && isCurrent)
        {
            return known;
        }

        double[] noise = _noise[streams] ??= new double[Gram.Rows];
        double power = prices.MeanPower / streams;
        foreach (int k in _demands.Reachable)
        {
            double gain = HardwareGain(k, streams);
            noise[k] = _demands.Noise[k] / gain;
            if (_demands.IsUncertain)
            {
                CostDistribution cost = _demands.Cost(k, gain, power, power * (streams - 1), streams - 1);
                noise[k] = power / Math.Max(Quantile.Sinr(cost, prices.MeanMargin(k)), MinGain / cost.Typical);
            }
        }

        _noisePrices[streams] = prices;
        return noise;
    }

    /// <summary>The W with (G + Δ)⁻¹ = WᴴW, for some users and their δ. It holds until the next call.</summary>
    [MethodImpl(Jit.Kernel)]
    public ComplexRows Factorise(ReadOnlySpan<int> users, ReadOnlySpan<double> loading)
    {
        ComplexRows matrix = new(users.Length, users.Length, _matrixData);
        ComplexRows factor = new(users.Length, users.Length, _factorData);
        Array.Clear(_matrixData, 0, matrix.Start(users.Length));
        for (int i = 0; i < users.Length; i++)
        {
            matrix[i, i] = 1 + loading[i];
            for (int j = i + 1; j < users.Length; j++)
            {
                matrix[i, j] = Gram[users[i], users[j]];
            }
        }

        Elimination.InverseCholesky(matrix, factor);
        for (int j = 0; j < users.Length; j++)
        {
            InverseDiagonal[j] = 0;
            for (int i = j; i < users.Length; i++)
            {
                InverseDiagonal[j] += factor.Power(i, j);
            }
        }

        return factor;
    }

    /// <summary>The plan for a set at some prices, without the users who get no power; null if that is all.</summary>
    [MethodImpl(Jit.Kernel)]
    public SlotOption? Plan(int[] users, RatePrices prices)
    {
        int streams = users.Length;
        if (streams == 0)
        {
            return null;
        }

        double[] noise = Noise(streams, prices);
        double[] power = new double[streams];
        Array.Fill(power, prices.MeanPower / streams);
        double[] gain = Gains(users, noise, power);
        for (int s = 0; s < streams; s++)
        {
            _filling.Weight[s] = prices.Weight(users[s]);
            _filling.Noise[s] = NoisePerGain(noise[users[s]], gain[s]);
        }

        _filling.Fill(streams, prices.OfPower);
        if (!_filling.ServesAll)
        {
            // One leaves at a time, since that may free the others of their interference.
            int dry = Array.LastIndexOf(_filling.Power, 0.0, streams - 1);
            return Plan([.. users[..dry], .. users[(dry + 1)..]], prices);
        }

        power = _filling.Power[..streams];
        gain = Gains(users, noise, power);
        double total = power.Sum();
        CostDistribution[] cost = new CostDistribution[streams];
        for (int s = 0; s < streams; s++)
        {
            double inHardware = gain[s] > MinGain ? gain[s] * HardwareGain(users[s], streams) : 0;
            cost[s] = _demands.Cost(users[s], inHardware, power[s], Math.Max(0, total - power[s]), streams - 1);
        }

        return new SlotOption(users, power, cost, prices);
    }

    [MethodImpl(Jit.Kernel)]
    private double[] Gains(int[] users, double[] noise, double[] power)
    {
        double[] values = new double[users.Length];
        for (int s = 0; s < users.Length; s++)
        {
            values[s] = Loading(noise[users[s]], power[s]);
        }

        Factorise(users, values);
        for (int s = 0; s < users.Length; s++)
        {
            values[s] = 1 / InverseDiagonal[s] - values[s];
        }

        return values;
    }

    /// <summary>About the share of an unconstrained beam's gain that the hardware keeps.</summary>
    private double HardwareGain(int user, int streams)
    {
        // Streams share out the subarrays. Otherwise a second chain makes up for most of what the first one lacks.
        double matched = _matchedGain[user] * _gridGain;
        double spareChains = Math.Min(1, (double)_network.RfChains / streams - 1);
        double gain =
            _network.Architecture == Architecture.SubConnected
                ? matched / streams
                : matched + (Math.Sqrt(_gridGain) - matched) * spareChains;

        // The chains span M of the N dimensions, and so that part of what is still lacking.
        return gain + (1 - gain) * _network.RfChains / _network.Antennas;
    }
}
