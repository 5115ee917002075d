using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Noma.Core.Numerics.Simd;

/// <summary>The lanes of AVX2.</summary>
internal struct Lanes256 : ILanes<Lanes256>
{
    private Vector256<float> _v;

    [MethodImpl(Jit.Inline)]
    private Lanes256(Vector256<float> v) => _v = v;

    public static int Count => Vector256<float>.Count;

    [MethodImpl(Jit.Inline)]
    public static Lanes256 All(float value) => new(Vector256.Create(value));

    [MethodImpl(Jit.Inline)]
    public static Lanes256 AllAt(NativeSpan<float> values, nint index) => new(Vector256.Create(values[index]));

    [MethodImpl(Jit.Inline)]
    public static Lanes256 AllBits(uint bits) => new(Vector256.Create(bits).AsSingle());

    [MethodImpl(Jit.Inline)]
    public static Lanes256 operator +(Lanes256 a, Lanes256 b) => new(a._v + b._v);

    [MethodImpl(Jit.Inline)]
    public static Lanes256 operator -(Lanes256 a, Lanes256 b) => new(a._v - b._v);

    [MethodImpl(Jit.Inline)]
    public static Lanes256 operator *(Lanes256 a, Lanes256 b) => new(a._v * b._v);

    [MethodImpl(Jit.Inline)]
    public static Lanes256 operator /(Lanes256 a, Lanes256 b) => new(a._v / b._v);

    [MethodImpl(Jit.Inline)]
    public static Lanes256 operator &(Lanes256 a, Lanes256 b) => new(a._v & b._v);

    [MethodImpl(Jit.Inline)]
    public static Lanes256 operator |(Lanes256 a, Lanes256 b) => new(a._v | b._v);

    [MethodImpl(Jit.Inline)]
    public static Lanes256 operator ^(Lanes256 a, Lanes256 b) => new(a._v ^ b._v);

    [MethodImpl(Jit.Inline)]
    public static Lanes256 operator <(Lanes256 a, Lanes256 b) => new(Vector256.LessThan(a._v, b._v));

    [MethodImpl(Jit.Inline)]
    public static Lanes256 operator >(Lanes256 a, Lanes256 b) => new(Vector256.GreaterThan(a._v, b._v));

    [MethodImpl(Jit.Inline)]
    public static Lanes256 operator <=(Lanes256 a, Lanes256 b) => new(Vector256.LessThanOrEqual(a._v, b._v));

    [MethodImpl(Jit.Inline)]
    public static Lanes256 operator >=(Lanes256 a, Lanes256 b) => new(Vector256.GreaterThanOrEqual(a._v, b._v));

    [MethodImpl(Jit.Inline)]
    public static Lanes256 AddProduct(Lanes256 a, Lanes256 b, Lanes256 sum) =>
        new(Vector256.FusedMultiplyAdd(a._v, b._v, sum._v));

    [MethodImpl(Jit.Inline)]
    public static void Accumulate(Lanes256 a, Lanes256 b, ref Lanes256 sum) =>
        sum._v = Vector256.FusedMultiplyAdd(a._v, b._v, sum._v);

    [MethodImpl(Jit.Inline)]
    public static Lanes256 SubtractProduct(Lanes256 a, Lanes256 b, Lanes256 sum) =>
        new(
            Fma.IsSupported
                ? Fma.MultiplyAddNegated(a._v, b._v, sum._v)
                : Vector256.FusedMultiplyAdd(-a._v, b._v, sum._v)
        );

    [MethodImpl(Jit.Inline)]
    public static Lanes256 Sqrt(Lanes256 a) => new(Vector256.Sqrt(a._v));

    [MethodImpl(Jit.Inline)]
    public static Lanes256 Min(Lanes256 a, Lanes256 b) => new(Vector256.Min(a._v.AsInt32(), b._v.AsInt32()).AsSingle());

    [MethodImpl(Jit.Inline)]
    public static Lanes256 Max(Lanes256 a, Lanes256 b) => new(Vector256.Max(a._v.AsInt32(), b._v.AsInt32()).AsSingle());

    [MethodImpl(Jit.Inline)]
    public static Lanes256 Select(Lanes256 mask, Lanes256 whereSet, Lanes256 whereClear) =>
        new(
            Avx.IsSupported
                ? Avx.BlendVariable(whereClear._v, whereSet._v, mask._v)
                : Vector256.ConditionalSelect(mask._v, whereSet._v, whereClear._v)
        );

    [MethodImpl(Jit.Inline)]
    public static bool AnyBit(Lanes256 bits) => bits._v.AsInt32() != Vector256<int>.Zero;

    [MethodImpl(Jit.Inline)]
    public static Lanes256 MultiplyBits(Lanes256 a, Lanes256 b) => new((a._v.AsInt32() * b._v.AsInt32()).AsSingle());

    [MethodImpl(Jit.Inline)]
    public static Lanes256 BitsToNumber(Lanes256 bits) => new(Vector256.ConvertToSingle(bits._v.AsInt32()));

    [MethodImpl(Jit.Inline)]
    public static Lanes256 SubtractHalfBits(Lanes256 a, Lanes256 b) =>
        new((a._v.AsInt32() - (b._v.AsInt32() >> 1)).AsSingle());
}
