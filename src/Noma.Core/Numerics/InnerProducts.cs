using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Numerics;

/// <summary>
/// h_kᴴw for many rows h_k, straight from a matrix's entries, which lie column after column. Each sum runs over the
/// antennas in their order and fuses no product, so it has the bits of the plain formula.
/// </summary>
internal static class InnerProducts
{
    /// <summary>h_kᴴw_m, K × M, for the K rows h_k and the M columns w_m.</summary>
    [MethodImpl(Jit.Kernel)]
    public static Complex[] WithColumns(Complex[] channels, int users, Complex[] beams, int beamCount)
    {
        int antennas = channels.Length / users;
        Complex[] products = new Complex[users * beamCount];
        for (int n = 0; n < antennas; n++)
        {
            ReadOnlySpan<Complex> atAntenna = channels.AsSpan(n * users, users);
            for (int m = 0; m < beamCount; m++)
            {
                AddConjugateTimes(atAntenna, beams[m * antennas + n], products.AsSpan(m * users, users));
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
                AddConjugateTimes(atAntenna[..(j + 1)], atAntenna[j], products.AsSpan(j * users, j + 1));
            }
        }

        return products;
    }

    /// <summary>sums_k += conj(h_k) · w, for spans of one length.</summary>
    [MethodImpl(Jit.Inline)]
    private static void AddConjugateTimes(ReadOnlySpan<Complex> h, Complex w, Span<Complex> sums)
    {
        // With h = a + jb, the pair (Re, Im) of the product is (a, b)·(Re w, −Re w) + (b, a)·(Im w, Im w).
        Vector256<double> real = Vector256.Create(w.Real) ^ Vector256.Create(0.0, -0.0, 0.0, -0.0);
        Vector256<double> imaginary = Vector256.Create(w.Imaginary);
        ReadOnlySpan<Vector256<double>> pairs = MemoryMarshal.Cast<Complex, Vector256<double>>(h);
        Span<Vector256<double>> pairSums = MemoryMarshal.Cast<Complex, Vector256<double>>(sums);
        for (int i = 0; i < pairs.Length; i++)
        {
            Vector256<double> swapped = Vector256.Shuffle(pairs[i], Vector256.Create(1, 0, 3, 2));
            pairSums[i] += pairs[i] * real + swapped * imaginary;
        }

        if (h.Length % 2 == 1)
        {
            Complex last = h[^1];
            sums[^1] = new Complex(
                sums[^1].Real + (last.Real * w.Real + last.Imaginary * w.Imaginary),
                sums[^1].Imaginary + (last.Real * w.Imaginary - last.Imaginary * w.Real)
            );
        }
    }
}
