using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Numerics;

/// <summary>
/// Convolves sequences with one filter, by FFTs. The spectra stay in bit-reversed order, which their product does not
/// mind. Math.NET's FFT takes several times as long, and its sines differ between systems.
/// </summary>
internal sealed class CircularConvolution
{
    /// <summary>exp(−jπ·i / half) at the place half + i, for each stage's half.</summary>
    private readonly Complex[] _twiddles;

    /// <summary>The filter's spectrum, over its length.</summary>
    private readonly Complex[] _response;

    /// <param name="filter">Its length is a power of two, from 2.</param>
    public CircularConvolution(Complex[] filter)
    {
        _twiddles = new Complex[filter.Length];
        for (int half = 1; half < filter.Length; half *= 2)
        {
            for (int i = 0; i < half; i++)
            {
                _twiddles[half + i] = Phasor.OfHalfTurns(-(double)i / half);
            }
        }

        _response = Array.ConvertAll(filter, tap => tap / filter.Length);
        Transform(_response);
        AddAndSubtractNeighbours(_response);
    }

    public int Length => _response.Length;

    /// <summary>In place, for a sequence of the filter's length.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Apply(Span<Complex> sequence)
    {
        Transform(sequence);
        AddAndSubtractNeighbours(sequence);
        ComplexPairs.Multiply(sequence, _response, sequence);
        AddAndSubtractNeighbours(sequence);
        TransformBack(sequence);
    }

    /// <summary>The stage with a half of 1, whose twiddle is 1.</summary>
    [MethodImpl(Jit.Kernel)]
    private static void AddAndSubtractNeighbours(Span<Complex> values)
    {
        foreach (ref Vector256<double> pair in ComplexPairs.Of(values))
        {
            pair = Vector256.Create(pair.GetLower() + pair.GetUpper(), pair.GetLower() - pair.GetUpper());
        }
    }

    /// <summary>The other stages, by decimation in frequency.</summary>
    [MethodImpl(Jit.Kernel)]
    private void Transform(Span<Complex> values)
    {
        Span<Vector256<double>> pairs = ComplexPairs.Of(values);
        for (int half = pairs.Length / 2; half >= 1; half /= 2)
        {
            Span<Vector256<double>> twiddles = ComplexPairs.Of(_twiddles.AsSpan()).Slice(half, half);
            for (int start = 0; start < pairs.Length; start += 2 * half)
            {
                for (int i = 0; i < twiddles.Length; i++)
                {
                    Vector256<double> a = pairs[start + i];
                    Vector256<double> b = pairs[start + half + i];
                    pairs[start + i] = a + b;
                    pairs[start + half + i] = ComplexPairs.Times(a - b, twiddles[i]);
                }
            }
        }
    }

    /// <summary>Undoes <see cref="Transform"/>, but for a factor of 2 in each stage.</summary>
    [MethodImpl(Jit.Kernel)]
    private void TransformBack(Span<Complex> values)
    {
        Span<Vector256<double>> pairs = ComplexPairs.Of(values);
        for (int half = 1; half < pairs.Length; half *= 2)
        {
            Span<Vector256<double>> twiddles = ComplexPairs.Of(_twiddles.AsSpan()).Slice(half, half);
            for (int start = 0; start < pairs.Length; start += 2 * half)
            {
                for (int i = 0; i < twiddles.Length; i++)
                {
                    Vector256<double> a = pairs[start + i];
                    Vector256<double> b = ComplexPairs.Times(
                        pairs[start + half + i],
                        ComplexPairs.Conjugate(twiddles[i])
                    );
                    pairs[start + i] = a + b;
                    pairs[start + half + i] = a - b;
                }
            }
        }
    }
}
