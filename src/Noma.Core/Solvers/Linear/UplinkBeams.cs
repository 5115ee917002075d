using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;
using Noma.Core.Solvers.Gradient;

namespace Noma.Core.Solvers.Linear;

/// <summary>
/// A beam for each user, by uplink-downlink duality. In the dual uplink user k sends the share x_k² / Σx² of the power,
/// and is received by the MMSE filter u_k. Sent as beams, those filters reach the same SINRs with the same power, and
/// all best linear precoders have that form. So the K amplitudes x are the only unknowns.
/// </summary>
internal sealed class UplinkBeams : IObjectiveFunction
{
    private const int LbfgsMemory = 8;

    private readonly UnitChannels _channels;
    private readonly ChannelSpan _span;
    private readonly int _users;
    private readonly Descent _descent;

    /// <summary>The covariance of all that is received, I + Σ_k SNR_k·h_k·h_kᴴ.</summary>
    private readonly ComplexRows _covariance;

    /// <summary>The W with WᴴW as that covariance's inverse.</summary>
    private readonly ComplexRows _whitening;

    // R × K and K × R: the channels times their SNRs, and times W.
    private readonly ComplexRows _weighted;
    private readonly ComplexRows _whitened;
    private readonly double[] _snr;

    /// <summary>K × R: u_k, of norm 1 or 0.</summary>
    private readonly ComplexRows _filters;

    /// <summary>K × K: u_k and h_m's product, in row k.</summary>
    private readonly ComplexRows _products;

    // What the loss sees. Filter k hears user m as user k would hear beam m, and that beam has the power x_m².
    private readonly ComplexRows _amplitudes;
    private readonly ComplexRows _beamAmplitudes;
    private readonly double[] _curvature;
    private double _budget;

    /// <param name="loss">A loss for K beams and perfect CSI.</param>
    /// <param name="channels">Those of the loss.</param>
    /// <param name="span">Their span.</param>
    public UplinkBeams(Loss loss, UnitChannels channels, ChannelSpan span)
    {
        _channels = channels;
        _span = span;
        _users = channels.Users;
        Loss = loss;
        Loss.Groups = [.. Enumerable.Range(0, _users).Select(k => new[] { k })];
        Position = new double[Vector4d.Padded(_users)];
        Gradient = new double[Position.Length];
        _covariance = new ComplexRows(span.Dimension, span.Dimension);
        _whitening = new ComplexRows(span.Dimension, span.Dimension);
        _weighted = new ComplexRows(span.Dimension, _users);
        _whitened = new ComplexRows(_users, span.Dimension);
        _snr = new double[Position.Length];
        _filters = new ComplexRows(_users, span.Dimension);
        _products = new ComplexRows(_users, _users);
        _amplitudes = new ComplexRows(_users, _users);
        _beamAmplitudes = new ComplexRows(_users, 1);
        _curvature = new double[_users];
        _descent = new Descent(this, loss, LbfgsMemory);
    }

    public Loss Loss { get; }

    /// <summary>x.</summary>
    public double[] Position { get; }

    public double[] Gradient { get; }

    public bool GoalReached => Loss.GoalReached;

    /// <summary>Optimises the powers, and returns their <see cref="Loss.Score"/>.</summary>
    public double Descend(DescentSettings settings, CancellationToken cancel) => _descent.Run(settings, cancel);

    /// <summary>Forms the filters for x, when this share of the budget is sent.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Receive(double usedShare)
    {
        _budget = Vector4d.Dot(Position, Position) / usedShare;
        for (int k = 0; k < _users; k++)
        {
            _snr[k] = Position[k] * Position[k] / (_budget * _channels.Noise[k]);
        }

        for (int i = 0; i < _span.Dimension; i++)
        {
            _weighted.SetWeighted(i, _snr, _span.EffectiveChannel, i);
        }

        Products.TimesAdjoint(_weighted, _span.EffectiveChannel, _covariance);
        for (int i = 0; i < _span.Dimension; i++)
        {
            _covariance[i, i] += 1;
        }

        // All filters in one product, so that W passes through the cache once and not for each user.
        Elimination.InverseCholesky(_covariance, _whitening);
        Products.TimesAdjoint(_span.Coordinates, _whitening, _whitened);
        Products.Multiply(_whitened, _whitening, _filters);
        for (int k = 0; k < _users; k++)
        {
            _filters.Normalise(k);
        }

        Products.Multiply(_filters, _span.EffectiveChannel, _products);
    }

    /// <summary>User k's SINR over their share of the budget, as last received.</summary>
    [MethodImpl(Jit.Kernel)]
    public double Gain(int k)
    {
        double interference = 0;
        for (int m = 0; m < _users; m++)
        {
            interference += m == k ? 0 : _snr[m] * _products.Power(k, m);
        }

        return _products.Power(k, k) / (_channels.Noise[k] * (1 + interference));
    }

    /// <summary>User k's SINR, as last received.</summary>
    public double Sinr(int k) => Gain(k) * Position[k] * Position[k] / _budget;

    /// <summary>
    /// K × R: the beams v_k = √p_k·u_k that give the SINRs last received, with Σp = 1. The powers solve
    /// p_k·|h_kᴴu_k|² = SINR_k·(noise_k + Σ_(m ≠ k) p_m·|h_kᴴu_m|²).
    /// </summary>
    public ComplexRows Downlink()
    {
        double[] demand = [.. Enumerable.Range(0, _users).Select(SinrPerOwnGain)];
        Matrix<double> coupling = Matrix<double>.Build.Dense(_users, _users, (k, m) =>
            k == m ? 1 : -demand[k] * _products.Power(m, k)
        );
        Vector<double> power = coupling.Solve(Vector<double>.Build.Dense(_users, k => demand[k] * _channels.Noise[k]));
        double total = power.Sum();
        ComplexRows beams = _filters.Copy();
        for (int k = 0; k < _users; k++)
        {
            beams.Scale(k, power[k] / total > 0 ? Math.Sqrt(power[k] / total) : 0);
        }

        return beams;
    }

    [MethodImpl(Jit.Kernel)]
    public double Evaluate()
    {
        Receive(Loss.UsedShare);
        for (int m = 0; m < _users; m++)
        {
            _beamAmplitudes[m, 0] = Position[m];
            for (int k = 0; k < _users; k++)
            {
                _amplitudes[m, k] = Position[m] * Math.Sqrt(Coupling(m, k));
            }
        }

        Loss.MeasureBeams(_beamAmplitudes, _beamAmplitudes);
        return Loss.Evaluate(_amplitudes, Vector4d.Dot(Position, Position));
    }

    /// <summary>Each filter maximises its SINR, so its own change has no effect of first order.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Differentiate()
    {
        Loss.Differentiate(_amplitudes);
        for (int m = 0; m < _users; m++)
        {
            double price = Loss.PowerPrice * Loss.PowerWeights[m];
            for (int k = 0; k < _users; k++)
            {
                price += Loss.Prices[m][k] * Coupling(m, k);
            }

            Gradient[m] = price * Position[m];
        }
    }

    [MethodImpl(Jit.Kernel)]
    public void MeasureCurvature()
    {
        for (int m = 0; m < _users; m++)
        {
            _curvature[m] = Loss.PowerCurvature(m);
            for (int k = 0; k < _users; k++)
            {
                _curvature[m] += Math.Abs(Loss.Prices[m][k]) * Coupling(m, k);
            }

            // The barrier steepens as a user nears their minimum rate.
            double floor = _channels.MinSinr[m] / Sinr(m);
            _curvature[m] *= floor < 1 ? (1 + floor) / (1 - floor) : 1;
        }
    }

    [MethodImpl(Jit.Kernel)]
    public void Precondition(double[] vector)
    {
        for (int m = 0; m < _users; m++)
        {
            vector[m] = _curvature[m] > 0 ? vector[m] / _curvature[m] : 0;
        }
    }

    /// <summary>The power at filter k for each x_m², in the units in which that filter's noise is user k's.</summary>
    [MethodImpl(Jit.Inline)]
    private double Coupling(int m, int k) => _products.Power(k, m) * _channels.Noise[k] / _channels.Noise[m];

    private double SinrPerOwnGain(int k) => _products.Power(k, k) > 0 ? Sinr(k) / _products.Power(k, k) : 0;
}
