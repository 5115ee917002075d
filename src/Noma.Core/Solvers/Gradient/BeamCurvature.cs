using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Gradient;

/// <summary>
/// For each beam the Hessian estimate B = λ·G + Σ_k |price_k| e_k e_kᴴ, over a basis with Gram matrix G that user k hears as e_k.
/// Leaking onto another group's first user is stiffer than any other move by a factor of the SNR, so plain gradient steps would crawl.
/// </summary>
internal sealed class BeamCurvature(int beams, int dimension, int users)
{
    private readonly ComplexRows[] _whiteners =
    [
        .. Enumerable.Range(0, beams).Select(_ => new ComplexRows(dimension, dimension)),
    ];
    private readonly ComplexRows _hessian = new(dimension, dimension);
    private readonly ComplexRows _weighted = new(1, users);
    private readonly ComplexRows _given = new(1, dimension);
    private readonly ComplexRows _whitened = new(1, dimension);
    private readonly double[] _stiffness = new double[Vector4d.Padded(users)];

    [MethodImpl(Jit.Kernel)]
    public void Measure(int beam, ComplexRows heard, double[] prices, ComplexRows gram, double powerPrice)
    {
        for (int k = 0; k < users; k++)
        {
            _stiffness[k] = Math.Abs(prices[k]);
        }

        Array.Clear(_hessian.Data);
        for (int i = 0; i < dimension; i++)
        {
            _weighted.SetWeighted(0, _stiffness, heard, i);
            for (int j = i; j < dimension; j++)
            {
                _hessian[i, j] = _weighted.Dot(0, heard, j) + gram[i, j].Times(powerPrice);
            }
        }

        Elimination.Whiten(_hessian, _whiteners[beam]);
    }

    /// <summary>Multiplies one row by a beam's B⁻¹.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Solve(int beam, Span<double> row)
    {
        row.CopyTo(_given.Data);
        Products.TimesAdjoint(_given, _whiteners[beam], _whitened);
        Products.Multiply(_whitened, _whiteners[beam], _given);
        _given.Data.CopyTo(row);
    }

    /// <summary>Does so for every beam, on a vector that starts with one row for each.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Solve(double[] rows)
    {
        for (int m = 0, length = _given.Data.Length; m < beams; m++)
        {
            Solve(m, rows.AsSpan(m * length, length));
        }
    }
}
