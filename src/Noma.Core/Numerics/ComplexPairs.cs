using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Numerics;

/// <summary>
/// Complex numbers two at a time, as they lie in an array: Re, Im, Re, Im. Nothing is fused, so each product has the
/// bits of <see cref="Complex"/>'s.
/// </summary>
internal static class ComplexPairs
{
    /// <summary>An odd last number is left out.</summary>
    [MethodImpl(Jit.Inline)]
    public static Span<Vector256<double>> Of(Span<Complex> values) =>
        MemoryMarshal.Cast<Complex, Vector256<double>>(values);

    /// <inheritdoc cref="Of(Span{Complex})"/>
    [MethodImpl(Jit.Inline)]
    public static ReadOnlySpan<Vector256<double>> Of(ReadOnlySpan<Complex> values) =>
        MemoryMarshal.Cast<Complex, Vector256<double>>(values);

    [MethodImpl(Jit.Inline)]
    public static Vector256<double> Twice(Complex value) =>
        Vector256.Create(Unsafe.BitCast<Complex, Vector128<double>>(value));

    [MethodImpl(Jit.Inline)]
    public static Vector256<double> Conjugate(Vector256<double> a) => a ^ Vector256.Create(0.0, -0.0, 0.0, -0.0);

    /// <summary>a·b = a·Re b + j·a·Im b.</summary>
    [MethodImpl(Jit.Inline)]
    public static Vector256<double> Times(Vector256<double> a, Vector256<double> b)
    {
        Vector256<double> ja = Vector256.Shuffle(Conjugate(a), Vector256.Create(1, 0, 3, 2));
        Vector256<double> re = Vector256.Shuffle(b, Vector256.Create(0, 0, 2, 2));
        Vector256<double> im = Vector256.Shuffle(b, Vector256.Create(1, 1, 3, 3));
        return a * re + ja * im;
    }

    /// <summary>product_i = a_i·b_i, for each entry of a. The product may take the place of a factor.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void Multiply(ReadOnlySpan<Complex> a, ReadOnlySpan<Complex> b, Span<Complex> product)
    {
        ReadOnlySpan<Vector256<double>> left = Of(a);
        ReadOnlySpan<Vector256<double>> right = Of(b);
        Span<Vector256<double>> products = Of(product);
        for (int i = 0; i < left.Length; i++)
        {
            products[i] = Times(left[i], right[i]);
        }

        if (a.Length % 2 == 1)
        {
            product[a.Length - 1] = a[^1] * b[a.Length - 1];
        }
    }

    /// <summary>sums_i += a_i·factor, or conj(a_i)·factor.</summary>
    [MethodImpl(Jit.Inline)]
    public static void AddTimes(ReadOnlySpan<Complex> a, bool conjugate, Complex factor, Span<Complex> sums)
    {
        ReadOnlySpan<Vector256<double>> pairs = Of(a);
        Span<Vector256<double>> pairSums = Of(sums);
        Vector256<double> factors = Twice(factor);
        for (int i = 0; i < pairs.Length; i++)
        {
            pairSums[i] += Times(conjugate ? Conjugate(pairs[i]) : pairs[i], factors);
        }

        if (a.Length % 2 == 1)
        {
            Vector256<double> last = Twice(a[^1]);
            Vector256<double> sum = Twice(sums[^1]) + Times(conjugate ? Conjugate(last) : last, factors);
            sums[^1] = new Complex(sum[0], sum[1]);
        }
    }
}
