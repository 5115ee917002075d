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
    /// <summary>For each beam the W with B⁻¹ = WᴴW.</summary>
    private readonly ComplexRows[] _inverseFactors =
    [
        .. Enumerable.Range(0, beams).Select(_ => new ComplexRows(dimension, dimension)),
    ];
    private readonly ComplexRows _hessian = new(dimension, dimension);
    private readonly ComplexRows _weightedChannel = new(1, users);
    private readonly ComplexRows _row = new(1, dimension);
    private readonly ComplexRows _halfSolved = new(1, dimension);
    private readonly double[] _absolutePrices = new double[Vector4d.Padded(users)];

    /// <summary>Forms and factorises one beam's B. Column k of the effective channel is e_k.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Measure(int beam, ComplexRows effectiveChannel, double[] prices, ComplexRows gram, double powerPrice)
    {
        for (int k = 0; k < users; k++)
        {
            _absolutePrices[k] = Math.Abs(prices[k]);
        }

        Array.Clear(_hessian.Data);
        for (int i = 0; i < dimension; i++)
        {
            _weightedChannel.SetWeighted(0, _absolutePrices, effectiveChannel, i);
            for (int j = i; j < dimension; j++)
            {
                _hessian[i, j] = _weightedChannel.Dot(0, effectiveChannel, j) + gram[i, j].Times(powerPrice);
            }
        }

        Elimination.InverseCholesky(_hessian, _inverseFactors[beam]);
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
}
