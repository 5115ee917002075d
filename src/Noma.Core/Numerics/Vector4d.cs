using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Numerics;

/// <summary>
/// Real vectors, four entries at a time. The width and the order of every sum are fixed and each operation is exactly
/// rounded, so all processors give the same bits. Lengths are multiples of four, and loads are not bounds-checked.
/// </summary>
internal static class Vector4d
{
    public const int Width = 4;

    public static int Padded(int length) => (length + Width - 1) / Width * Width;

    [MethodImpl(Jit.Inline)]
    public static Vector256<double> Load(this double[] values, int at) =>
        Vector256.LoadUnsafe(ref MemoryMarshal.GetArrayDataReference(values), (nuint)at);

    [MethodImpl(Jit.Inline)]
    public static void Store(this double[] values, int at, Vector256<double> quad) =>
        quad.StoreUnsafe(ref MemoryMarshal.GetArrayDataReference(values), (nuint)at);

    /// <summary>a · b + c, rounded once.</summary>
    [MethodImpl(Jit.Inline)]
    public static Vector256<double> Fma(Vector256<double> a, Vector256<double> b, Vector256<double> c) =>
        Vector256.FusedMultiplyAdd(a, b, c);

    [MethodImpl(Jit.Inline)]
    public static double Sum(Vector256<double> quad)
    {
        Vector128<double> pair = quad.GetLower() + quad.GetUpper();
        return pair[0] + pair[1];
    }

    [MethodImpl(Jit.Kernel)]
    public static double Dot(double[] a, double[] b)
    {
        Vector256<double> even = default,
            odd = default;
        int i = 0;
        for (; i + Width < a.Length; i += 2 * Width)
        {
            even = Fma(a.Load(i), b.Load(i), even);
            odd = Fma(a.Load(i + Width), b.Load(i + Width), odd);
        }

        return Sum((i < a.Length ? Fma(a.Load(i), b.Load(i), even) : even) + odd);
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

    [MethodImpl(Jit.Kernel)]
    public static void Scale(double factor, double[] values)
    {
        for (int i = 0; i < values.Length; i += Width)
        {
            values.Store(i, values.Load(i) * factor);
        }
    }
}
