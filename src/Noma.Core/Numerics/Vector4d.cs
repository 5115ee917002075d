using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Numerics;

/// <summary>
/// Real vectors, four entries at a time. The width and the order of every sum are fixed and each operation is exactly
/// rounded, so all processors give the same bits. Lengths are multiples of four, and only a Debug build checks bounds.
/// Loads need no alignment.
/// </summary>
internal static class Vector4d
{
    public const int Width = 4;

    /// <summary>A length rounded up to a multiple of four.</summary>
    public static int Padded(int length) => (length + Width - 1) / Width * Width;

    [MethodImpl(Jit.Inline)]
    public static Vector256<double> Load(this double[] values, int at)
    {
        Debug.Assert(at >= 0 && at + Width <= values.Length, "out of bounds");
        return Vector256.LoadUnsafe(ref MemoryMarshal.GetArrayDataReference(values), (nuint)at);
    }

    [MethodImpl(Jit.Inline)]
    public static void Store(this double[] values, int at, Vector256<double> vector)
    {
        Debug.Assert(at >= 0 && at + Width <= values.Length, "out of bounds");
        vector.StoreUnsafe(ref MemoryMarshal.GetArrayDataReference(values), (nuint)at);
    }

    /// <summary>a · b + c, rounded once.</summary>
    [MethodImpl(Jit.Inline)]
    public static Vector256<double> Fma(Vector256<double> a, Vector256<double> b, Vector256<double> c) =>
        Vector256.FusedMultiplyAdd(a, b, c);

    [MethodImpl(Jit.Inline)]
    public static double Sum(Vector256<double> vector)
    {
        Vector128<double> pair = vector.GetLower() + vector.GetUpper();
        return pair[0] + pair[1];
    }

    [MethodImpl(Jit.Kernel)]
    public static double Dot(double[] a, double[] b)
    {
        // Two sums, so that neither waits for its last addition.
        Vector256<double> even = default;
        Vector256<double> odd = default;
        int i = 0;
        for (; i + Width < a.Length; i += 2 * Width)
        {
            even = Fma(a.Load(i), b.Load(i), even);
            odd = Fma(a.Load(i + Width), b.Load(i + Width), odd);
        }

        if (i < a.Length)
        {
            even = Fma(a.Load(i), b.Load(i), even);
        }

        return Sum(even + odd);
    }

    /// <summary>sum = a + factor · b.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void AddScaled(double[] a, double factor, double[] b, double[] sum)
    {
        Vector256<double> scale = Vector256.Create(factor);
        for (int i = 0; i < sum.Length; i += Width)
        {
            sum.Store(i, Fma(scale, b.Load(i), a.Load(i)));
        }
    }

    /// <summary>a += factor · b, then the same bits as Dot(a, c), in one pass over the first entries.</summary>
    [MethodImpl(Jit.Kernel)]
    public static double AddScaledAndDot(double[] a, double factor, double[] b, double[] c, int length)
    {
        Vector256<double> scale = Vector256.Create(factor);
        Vector256<double> even = default;
        Vector256<double> odd = default;
        int i = 0;
        for (; i + Width < length; i += 2 * Width)
        {
            even = Fma(AddScaledAt(a, scale, b, i), c.Load(i), even);
            odd = Fma(AddScaledAt(a, scale, b, i + Width), c.Load(i + Width), odd);
        }

        if (i < length)
        {
            even = Fma(AddScaledAt(a, scale, b, i), c.Load(i), even);
        }

        return Sum(even + odd);
    }

    [MethodImpl(Jit.Kernel)]
    public static void Scale(double factor, double[] values)
    {
        for (int i = 0; i < values.Length; i += Width)
        {
            values.Store(i, values.Load(i) * factor);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static Vector256<double> AddScaledAt(double[] a, Vector256<double> scale, double[] b, int at)
    {
        Vector256<double> sum = Fma(scale, b.Load(at), a.Load(at));
        a.Store(at, sum);
        return sum;
    }
}
