using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Gradient;

/// <summary>
/// An orthonormal basis of the channels' span. No user receives the part of a beam that lies outside it.
/// </summary>
internal sealed class ChannelSpan
{
    /// <summary>A channel with less than this share of its power outside the basis adds nothing to it.</summary>
    private const double MinResidualPower = 1e-14;

    /// <param name="directions">K × N: the channels, each of norm 1 or 0.</param>
    [MethodImpl(Jit.Kernel)]
    public ChannelSpan(ComplexRows directions)
    {
        // Modified Gram-Schmidt.
        ComplexRows basis = directions.Copy();
        int rank = 0;
        for (int k = 0; k < directions.Rows && rank < directions.Columns; k++)
        {
            directions.Row(k).CopyTo(basis.Row(rank));
            for (int i = 0; i < rank; i++)
            {
                basis.Orthogonalise(rank, i);
            }

            double residualPower = basis.Normalise(rank);
            if (residualPower > MinResidualPower)
            {
                rank++;
            }
        }

        Basis = new ComplexRows(Math.Max(1, rank), directions.Columns, basis.Data);
        EffectiveChannel = new ComplexRows(Dimension, directions.Rows);
        Coordinates = new ComplexRows(directions.Rows, Dimension);
        Products.TimesAdjoint(Basis, directions, EffectiveChannel);
        Products.TimesAdjoint(directions, Basis, Coordinates);
    }

    /// <summary>R: the channels' rank, or 1 if all are zero.</summary>
    public int Dimension => Basis.Rows;

    /// <summary>R × N.</summary>
    public ComplexRows Basis { get; }

    /// <summary>R × K: the amplitude that each user receives from each basis vector.</summary>
    public ComplexRows EffectiveChannel { get; }

    /// <summary>K × R: the channels in this basis.</summary>
    public ComplexRows Coordinates { get; }
}
