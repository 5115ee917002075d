using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Noma.Core.Numerics.Simd;

/// <summary>The lanes of NEON, and any processor without wider vectors.</summary>
internal struct Lanes128 : ILanes<Lanes128>
{
    private Vector128<float> _v;

    [MethodImpl(Jit.Inline)]
    private Lanes128(Vector128<float> v) => _v = v;

    public static int Count => Vector128<float>.Count;

    [MethodImpl(Jit.Inline)]
    public static Lanes128 All(float value) => new(Vector128.Create(value));

    [MethodImpl(Jit.Inline)]
    public static Lanes128 AllAt(NativeSpan<float> values, nint index) => new(Vector128.Create(values[index]));

    [MethodImpl(Jit.Inline)]
    public static Lanes128 AllBits(uint bits) => new(Vector128.Create(bits).AsSingle());

    [MethodImpl(Jit.Inline)]
    public static Lanes128 operator +(Lanes128 a, Lanes128 b) => new(a._v + b._v);

    [MethodImpl(Jit.Inline)]
    public static Lanes128 operator -(Lanes128 a, Lanes128 b) => new(a._v - b._v);

    [MethodImpl(Jit.Inline)]
    public static Lanes128 operator *(Lanes128 a, Lanes128 b) => new(a._v * b._v);

    [MethodImpl(Jit.Inline)]
    public static Lanes128 operator /(Lanes128 a, Lanes128 b) => new(a._v / b._v);

    [MethodImpl(Jit.Inline)]
    public static Lanes128 operator &(Lanes128 a, Lanes128 b) => new(a._v & b._v);

    [MethodImpl(Jit.Inline)]
    public static Lanes128 operator |(Lanes128 a, Lanes128 b) => new(a._v | b._v);

    [MethodImpl(Jit.Inline)]
    public static Lanes128 operator ^(Lanes128 a, Lanes128 b) => new(a._v ^ b._v);

    [MethodImpl(Jit.Inline)]
    public static Lanes128 operator <(Lanes128 a, Lanes128 b) => new(Vector128.LessThan(a._v, b._v));

    [MethodImpl(Jit.Inline)]
    public static Lanes128 operator >(Lanes128 a, Lanes128 b) => new(Vector128.GreaterThan(a._v, b._v));

    [MethodImpl(Jit.Inline)]
    public static Lanes128 operator <=(Lanes128 a, Lanes128 b) => new(Vector128.LessThanOrEqual(a._v, b._v));

    [MethodImpl(Jit.Inline)]
    public static Lanes128 operator >=(Lanes128 a, Lanes128 b) => new(Vector128.GreaterThanOrEqual(a._v, b._v));

    [MethodImpl(Jit.Inline)]
    public static Lanes128 AddProduct(Lanes128 a, Lanes128 b, Lanes128 sum) =>
        new(Vector128.FusedMultiplyAdd(a._v, b._v, sum._v));

    [MethodImpl(Jit.Inline)]
    public static void Accumulate(Lanes128 a, Lanes128 b, ref Lanes128 sum) =>
        sum._v = Vector128.FusedMultiplyAdd(a._v, b._v, sum._v);

    [MethodImpl(Jit.Inline)]
    public static Lanes128 SubtractProduct(Lanes128 a, Lanes128 b, Lanes128 sum) =>
        new(
            Fma.IsSupported
                ? Fma.MultiplyAddNegated(a._v, b._v, sum._v)
                : Vector128.FusedMultiplyAdd(-a._v, b._v, sum._v)
        );

    [MethodImpl(Jit.Inline)]
    public static Lanes128 Sqrt(Lanes128 a) => new(Vector128.Sqrt(a._v));

    [MethodImpl(Jit.Inline)]
    public static Lanes128 Min(Lanes128 a, Lanes128 b) => new(Vector128.Min(a._v.AsInt32(), b._v.AsInt32()).AsSingle());

    [MethodImpl(Jit.Inline)]
    public static Lanes128 Max(Lanes128 a, Lanes128 b) => new(Vector128.Max(a._v.AsInt32(), b._v.AsInt32()).AsSingle());

    [MethodImpl(Jit.Inline)]
    public static Lanes128 Select(Lanes128 mask, Lanes128 whereSet, Lanes128 whereClear) =>
        new(Vector128.ConditionalSelect(mask._v, whereSet._v, whereClear._v));

    [MethodImpl(Jit.Inline)]
    public static bool AnyBit(Lanes128 bits) => bits._v.AsInt32() != Vector128<int>.Zero;

    [MethodImpl(Jit.Inline)]
    public static Lanes128 MultiplyBits(Lanes128 a, Lanes128 b) => new((a._v.AsInt32() * b._v.AsInt32()).AsSingle());

    [MethodImpl(Jit.Inline)]
    public static Lanes128 BitsToNumber(Lanes128 bits) => new(Vector128.ConvertToSingle(bits._v.AsInt32()));

    [MethodImpl(Jit.Inline)]
    public static Lanes128 SubtractHalfBits(Lanes128 a, Lanes128 b) =>
        new((a._v.AsInt32() - (b._v.AsInt32() >> 1)).AsSingle());
}
