using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Numerics;

/// <summary>
/// Products straight from the matrices' entries, which lie column after column. Each sum runs in the order of its
/// terms and fuses nothing, so it has the bits of the plain formula.
/// </summary>
internal static class PlainProducts
{
    /// <summary>a·b, for an a with so many rows.</summary>
    [MethodImpl(Jit.Kernel)]
    public static Complex[] Multiply(Complex[] a, int rows, Complex[] b, int columns)
    {
        // So many rows of a stay in the cache for all columns of b.
        const int Block = 128;
        int terms = a.Length / rows;
        Complex[] product = new Complex[rows * columns];
        for (int first = 0; first < rows; first += Block)
        {
            int length = Math.Min(Block, rows - first);
            for (int j = 0; j < columns; j++)
            {
                Span<Complex> sums = product.AsSpan(j * rows + first, length);
                for (int i = 0; i < terms; i++)
                {
                    ComplexPairs.AddTimes(a.AsSpan(i * rows + first, length), conjugate: false, b[j * terms + i], sums);
                }
            }
        }

        return product;
    }

    /// <summary>h_kᴴw_m, K × M, for the K rows h_k and the M columns w_m.</summary>
    [MethodImpl(Jit.Kernel)]
    public static Complex[] Received(Complex[] channels, int users, Complex[] beams, int beamCount)
    {
        int antennas = channels.Length / users;
        Complex[] products = new Complex[users * beamCount];
        for (int n = 0; n < antennas; n++)
        {
            ReadOnlySpan<Complex> atAntenna = channels.AsSpan(n * users, users);
            for (int m = 0; m < beamCount; m++)
            {
                ComplexPairs.AddTimes(
                    atAntenna,
                    conjugate: true,
                    beams[m * antennas + n],
                    products.AsSpan(m * users, users)
                );
            }
        }

        return products;
    }

    /// <summary>h_iᴴh_j, K × K, for i ≤ j. The entries below the diagonal stay 0.</summary>
    [MethodImpl(Jit.Kernel)]
    public static Complex[] AmongRows(Complex[] channels, int users)
    {
        Complex[] products = new Complex[users * users];
        for (int start = 0; start < channels.Length; start += users)
        {
            ReadOnlySpan<Complex> atAntenna = channels.AsSpan(start, users);
            for (int j = 0; j < atAntenna.Length; j++)
            {
                ComplexPairs.AddTimes(
                    atAntenna[..(j + 1)],
                    conjugate: true,
                    atAntenna[j],
                    products.AsSpan(j * users, j + 1)
                );
            }
        }

        return products;
    }
}
