using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Gradient;

/// <summary>
/// For each beam the Hessian estimate B = λ·G + Σ_k |price_k| e_k e_kᴴ (see <see cref="Loss"/> for the prices). The
/// beam is written in a basis with Gram matrix G, and e_k is user k's effective channel in it. The curvature of
/// interference to another group's first user exceeds any other by a factor of the SNR, so without this preconditioner
/// a descent would be very slow.
/// </summary>
internal sealed class BeamCurvature(int beams, int dimension, int users)
{
    /// <summary>A preconditioner that is off by less than this factor still serves.</summary>
    private const double MaxMismatch = 2;

    /// <summary>An update that takes all but this share of a curvature away leaves mostly rounding errors.</summary>
    private const double MinGrowth = 1e-8;

    /// <summary>For each beam the W with B⁻¹ = WᴴW.</summary>
    private readonly ComplexRows[] _inverseFactors =
    [
        .. Enumerable.Range(0, beams).Select(_ => new ComplexRows(dimension, dimension)),
    ];
    private readonly ComplexRows _hessian = new(dimension, dimension);
    private readonly ComplexRows _weightedChannel = new(1, users);
    private readonly ComplexRows _row = new(1, dimension);
    private readonly ComplexRows _halfSolved = new(1, dimension);

    // The |price_k| and the λ that each beam's W stands for.
    private readonly double[][] _prices =
    [
        .. Enumerable.Range(0, beams).Select(_ => new double[Vector4d.Padded(users)]),
    ];
    private readonly double[] _powerPrice = new double[beams];

    public double Price(int beam, int user) => _prices[beam][user];

    /// <summary>Forms and factorises one beam's B. Column k of the effective channel is e_k.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Measure(int beam, ComplexRows effectiveChannel, double[] prices, ComplexRows gram, double powerPrice)
    {
        _powerPrice[beam] = powerPrice;
        for (int k = 0; k < users; k++)
        {
            _prices[beam][k] = Math.Abs(prices[k]);
        }

        Array.Clear(_hessian.Data);
        for (int i = 0; i < dimension; i++)
        {
            _weightedChannel.SetWeighted(0, _prices[beam], effectiveChannel, i);
            int j = i;
            for (; j + 1 < dimension; j += 2)
            {
                (_hessian[i, j], _hessian[i, j + 1]) = _weightedChannel.DotWithTwo(0, effectiveChannel, j);
            }

            if (j < dimension)
            {
                _hessian[i, j] = _weightedChannel.Dot(0, effectiveChannel, j);
            }

            for (j = i; j < dimension; j++)
            {
                _hessian[i, j] += gram[i, j].Times(powerPrice);
            }
        }

        Elimination.InverseCholesky(_hessian, _inverseFactors[beam]);
    }

    /// <summary>
    /// Follows new prices by an update of rank one for each that changed much, which takes R² operations and not R³.
    /// Returns false if the beam must be measured anew instead. G must be I, and row k of the coordinates is e_kᴴ.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public bool TryUpdate(int beam, ComplexRows coordinates, double[] prices, double powerPrice)
    {
        double[] known = _prices[beam];
        int changes = 0;
        for (int k = 0; k < users; k++)
        {
            changes += Differ(powerPrice + known[k], powerPrice + Math.Abs(prices[k])) ? 1 : 0;
        }

        if (Differ(_powerPrice[beam], powerPrice) || changes > dimension / 3)
        {
            return false;
        }

        ComplexRows factor = _inverseFactors[beam];
        for (int k = 0; k < users; k++)
        {
            double price = Math.Abs(prices[k]);
            if (!Differ(powerPrice + known[k], powerPrice + price))
            {
                continue;
            }

            // With u = W·e_k, the new W is (I − α·u·uᴴ)·W. The solve leaves uᴴ and uᴴ·W behind.
            coordinates.Row(k).CopyTo(_row.Data);
            Solve(beam, _row.Data);
            double reach = _halfSolved.Dot(0, _halfSolved, 0).Real;
            double growth = 1 + (price - known[k]) * reach;
            if (!(growth > MinGrowth && reach > 0))
            {
                return false;
            }

            double alpha = (1 - 1 / Math.Sqrt(growth)) / reach;
            for (int i = 0; i < dimension; i++)
            {
                factor.Add(i, Complex.Conjugate(_halfSolved[0, i]).Times(-alpha), _row, 0);
            }

            known[k] = price;
        }

        return true;
    }

    /// <summary>e_kᴴB⁻¹e_k for every user. The scratch has the effective channel's shape.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Reach(int beam, ComplexRows effectiveChannel, ComplexRows scratch, double[] reach)
    {
        Products.Multiply(_inverseFactors[beam], effectiveChannel, scratch);
        Array.Clear(reach);
        for (int i = 0; i < dimension; i++)
        {
            for (int k = 0; k < users; k++)
            {
                reach[k] += scratch.Power(i, k);
            }
        }
    }

    /// <summary>Multiplies one row by a beam's B⁻¹.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Solve(int beam, Span<double> row)
    {
        row.CopyTo(_row.Data);
        Products.TimesAdjoint(_row, _inverseFactors[beam], _halfSolved);
        Products.Multiply(_halfSolved, _inverseFactors[beam], _row);
        _row.Data.CopyTo(row);
    }

    /// <summary>Multiplies each beam's row by its B⁻¹, in a vector that starts with those rows.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Solve(double[] rows)
    {
        int length = _row.Data.Length;
        for (int m = 0; m < beams; m++)
        {
            Solve(m, rows.AsSpan(m * length, length));
        }
    }

    [MethodImpl(Jit.Inline)]
    private static bool Differ(double a, double b) => a > MaxMismatch * b || b > MaxMismatch * a;
}
