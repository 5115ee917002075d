using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Noma.Core.Numerics.Simd;

/// <summary>The lanes of AVX-512.</summary>
internal struct Lanes512 : ILanes<Lanes512>
{
    private Vector512<float> _v;

    [MethodImpl(Jit.Inline)]
    private Lanes512(Vector512<float> v) => _v = v;

    public static int Count => Vector512<float>.Count;

    [MethodImpl(Jit.Inline)]
    public static Lanes512 All(float value) => new(Vector512.Create(value));

    [MethodImpl(Jit.Inline)]
    public static Lanes512 AllAt(NativeSpan<float> values, nint index) => new(Vector512.Create(values[index]));

    [MethodImpl(Jit.Inline)]
    public static Lanes512 AllBits(uint bits) => new(Vector512.Create(bits).AsSingle());

    [MethodImpl(Jit.Inline)]
    public static Lanes512 operator +(Lanes512 a, Lanes512 b) => new(a._v + b._v);

    [MethodImpl(Jit.Inline)]
    public static Lanes512 operator -(Lanes512 a, Lanes512 b) => new(a._v - b._v);

    [MethodImpl(Jit.Inline)]
    public static Lanes512 operator *(Lanes512 a, Lanes512 b) => new(a._v * b._v);

    [MethodImpl(Jit.Inline)]
    public static Lanes512 operator /(Lanes512 a, Lanes512 b) => new(a._v / b._v);

    [MethodImpl(Jit.Inline)]
    public static Lanes512 operator &(Lanes512 a, Lanes512 b) => new(a._v & b._v);

    [MethodImpl(Jit.Inline)]
    public static Lanes512 operator |(Lanes512 a, Lanes512 b) => new(a._v | b._v);

    [MethodImpl(Jit.Inline)]
    public static Lanes512 operator ^(Lanes512 a, Lanes512 b) => new(a._v ^ b._v);

    [MethodImpl(Jit.Inline)]
    public static Lanes512 operator <(Lanes512 a, Lanes512 b) => new(Vector512.LessThan(a._v, b._v));

    [MethodImpl(Jit.Inline)]
    public static Lanes512 operator >(Lanes512 a, Lanes512 b) => new(Vector512.GreaterThan(a._v, b._v));

    [MethodImpl(Jit.Inline)]
    public static Lanes512 operator <=(Lanes512 a, Lanes512 b) => new(Vector512.LessThanOrEqual(a._v, b._v));

    [MethodImpl(Jit.Inline)]
    public static Lanes512 operator >=(Lanes512 a, Lanes512 b) => new(Vector512.GreaterThanOrEqual(a._v, b._v));

    [MethodImpl(Jit.Inline)]
    public static Lanes512 AddProduct(Lanes512 a, Lanes512 b, Lanes512 sum) =>
        new(Vector512.FusedMultiplyAdd(a._v, b._v, sum._v));

    [MethodImpl(Jit.Inline)]
    public static void Accumulate(Lanes512 a, Lanes512 b, ref Lanes512 sum) =>
        sum._v = Vector512.FusedMultiplyAdd(a._v, b._v, sum._v);

    [MethodImpl(Jit.Inline)]
    public static Lanes512 SubtractProduct(Lanes512 a, Lanes512 b, Lanes512 sum) =>
        new(
            Avx512F.IsSupported
                ? Avx512F.FusedMultiplyAddNegated(a._v, b._v, sum._v)
                : Vector512.FusedMultiplyAdd(-a._v, b._v, sum._v)
        );

    [MethodImpl(Jit.Inline)]
    public static Lanes512 Sqrt(Lanes512 a) => new(Vector512.Sqrt(a._v));

    [MethodImpl(Jit.Inline)]
    public static Lanes512 Min(Lanes512 a, Lanes512 b) => new(Vector512.Min(a._v.AsInt32(), b._v.AsInt32()).AsSingle());

    [MethodImpl(Jit.Inline)]
    public static Lanes512 Max(Lanes512 a, Lanes512 b) => new(Vector512.Max(a._v.AsInt32(), b._v.AsInt32()).AsSingle());

    [MethodImpl(Jit.Inline)]
    public static Lanes512 Select(Lanes512 mask, Lanes512 whereSet, Lanes512 whereClear) =>
        new(Vector512.ConditionalSelect(mask._v, whereSet._v, whereClear._v));

    [MethodImpl(Jit.Inline)]
    public static bool AnyBit(Lanes512 bits) => bits._v.AsInt32() != Vector512<int>.Zero;

    [MethodImpl(Jit.Inline)]
    public static Lanes512 MultiplyBits(Lanes512 a, Lanes512 b) => new((a._v.AsInt32() * b._v.AsInt32()).AsSingle());

    [MethodImpl(Jit.Inline)]
    public static Lanes512 BitsToNumber(Lanes512 bits) => new(Vector512.ConvertToSingle(bits._v.AsInt32()));

    [MethodImpl(Jit.Inline)]
    public static Lanes512 SubtractHalfBits(Lanes512 a, Lanes512 b) =>
        new((a._v.AsInt32() - (b._v.AsInt32() >> 1)).AsSingle());
}
