using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Capacity;

/// <summary>
/// The uplink that has the downlink's sum capacity. User k sends the share q_k of the budget over g_k = √P·h_k, and the
/// sum rate is f(q) = ln det S, with S = I + Σ q_k g_k g_kᴴ.
/// </summary>
/// <remarks>
/// S is never formed: at 120 dB, its rounding errors would be as large as the noise. Its factor L, with S = LLᴴ, comes
/// from Gram-Schmidt on the rows of [G·diag(√q), I] instead.
/// </remarks>
internal sealed class DualUplink
{
    /// <summary>Less than this share of a channel's power outside the span of some others is rounding noise.</summary>
    private const double MinResidualPower = 1e-28;

    /// <summary>R × K: column k is g_k in an orthonormal basis of the channels' span.</summary>
    private readonly ComplexRows _channels;

    /// <summary>R × (K + R): L⁻¹·[G·diag(√q), I].</summary>
    private readonly ComplexRows _orthonormal;

    /// <summary>K × R: row k is u_k = √q_k·L⁻¹g_k.</summary>
    private readonly ComplexRows _whitened;

    /// <param name="channels">K × N.</param>
    /// <param name="totalPower">P.</param>
    public DualUplink(Matrix<Complex> channels, double totalPower)
    {
        _channels = InOwnBasis(channels, Math.Sqrt(totalPower));
        _orthonormal = new ComplexRows(Rank, Users + Rank);
        _whitened = new ComplexRows(Users, Rank);
    }

    public int Users => _channels.Columns;

    private int Rank => _channels.Rows;

    /// <summary>f(q) in nats, for positive shares.</summary>
    [MethodImpl(Jit.Kernel)]
    public double Evaluate(double[] share)
    {
        double[] amplitude = Array.ConvertAll(share, Math.Sqrt);
        Array.Clear(_orthonormal.Data);
        double sumRate = 0;
        for (int i = 0; i < Rank; i++)
        {
            for (int k = 0; k < Users; k++)
            {
                _orthonormal[i, k] = _channels[i, k].Times(amplitude[k]);
            }

            for (int earlier = 0; earlier < i; earlier++)
            {
                _orthonormal.Orthogonalise(i, earlier);
            }

            // The row's 1 is orthogonal to the earlier rows. It comes last, so that it does not swamp a low SNR.
            double snr = _orthonormal.Dot(i, _orthonormal, i).Real;
            sumRate += double.IsFinite(snr) ? PortableMath.LogOnePlus(snr) : double.NaN;
            _orthonormal[i, Users + i] = 1;
            _orthonormal.Scale(i, 1 / Math.Sqrt(1 + snr));
            for (int k = 0; k < Users; k++)
            {
                _whitened[k, i] = _orthonormal[i, k];
            }
        }

        return sumRate;
    }

    /// <summary>q_k·∂f/∂q_k = ‖u_k‖², as last evaluated.</summary>
    [MethodImpl(Jit.Inline)]
    public double LogSlope(int k) => _whitened.Dot(k, _whitened, k).Real;

    /// <summary>−q_k·q_l·∂²f/∂q_k∂q_l = |u_kᴴu_l|², as last evaluated.</summary>
    [MethodImpl(Jit.Inline)]
    public double Curvature(int k, int l) => _whitened.Dot(k, _whitened, l).Power();

    /// <summary>
    /// Gram-Schmidt that takes the strongest remainder next. Directions in which the channels hardly differ thus get
    /// rows of their own, where no larger number rounds them away.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private static ComplexRows InOwnBasis(Matrix<Complex> channels, double scale)
    {
        int users = channels.RowCount;
        ComplexRows remainder = new(users, channels.ColumnCount);
        double[] wholePower = new double[users];
        for (int k = 0; k < users; k++)
        {
            for (int n = 0; n < remainder.Columns; n++)
            {
                remainder[k, n] = channels.At(k, n).Times(scale);
            }

            wholePower[k] = remainder.Dot(k, remainder, k).Real;
        }

        double[] power = [.. wholePower];
        ComplexRows coordinates = new(Math.Min(users, remainder.Columns), users);
        int rank = 0;
        for (; rank < coordinates.Rows && power.Max() > 0; rank++)
        {
            int pivot = Array.IndexOf(power, power.Max());
            coordinates[rank, pivot] = Math.Sqrt(remainder.Normalise(pivot));
            power[pivot] = 0;
            for (int k = 0; k < users; k++)
            {
                if (power[k] > 0)
                {
                    coordinates[rank, k] = remainder.Dot(k, remainder, pivot);
                    remainder.Add(k, -coordinates[rank, k], remainder, pivot);
                    double left = remainder.Dot(k, remainder, k).Real;
                    power[k] = left > MinResidualPower * wholePower[k] ? left : 0;
                }
            }
        }

        return new ComplexRows(rank, users, coordinates.Data);
    }
}
