using System.Runtime.CompilerServices;

namespace Noma.Core.Numerics.Simd;

/// <summary>One complex number in each lane.</summary>
[method: MethodImpl(Jit.Inline)]
internal struct ComplexLanes<T>(T re, T im)
    where T : unmanaged, ILanes<T>
{
    public T Re = re;
    public T Im = im;

    [MethodImpl(Jit.Inline)]
    public static ComplexLanes<T> operator +(ComplexLanes<T> a, ComplexLanes<T> b) => new(a.Re + b.Re, a.Im + b.Im);

    [MethodImpl(Jit.Inline)]
    public static ComplexLanes<T> operator *(ComplexLanes<T> a, T scale) => new(a.Re * scale, a.Im * scale);

    [MethodImpl(Jit.Inline)]
    public static ComplexLanes<T> operator *(ComplexLanes<T> a, ComplexLanes<T> b) =>
        new(T.SubtractProduct(a.Im, b.Im, a.Re * b.Re), T.AddProduct(a.Im, b.Re, a.Re * b.Im));

    [MethodImpl(Jit.Inline)]
    public static ComplexLanes<T> Select(T mask, ComplexLanes<T> whereSet, ComplexLanes<T> whereClear) =>
        new(T.Select(mask, whereSet.Re, whereClear.Re), T.Select(mask, whereSet.Im, whereClear.Im));

    /// <summary>|this|² + offset.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly T PowerPlus(T offset) => T.AddProduct(Re, Re, T.AddProduct(Im, Im, offset));

    /// <summary>|this|².</summary>
    [MethodImpl(Jit.Inline)]
    public readonly T Power() => PowerPlus(default);

    /// <summary>this + a·b.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly ComplexLanes<T> PlusProduct(ComplexLanes<T> a, ComplexLanes<T> b) =>
        new(
            T.SubtractProduct(a.Im, b.Im, T.AddProduct(a.Re, b.Re, Re)),
            T.AddProduct(a.Im, b.Re, T.AddProduct(a.Re, b.Im, Im))
        );

    /// <summary>this − a·b.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly ComplexLanes<T> MinusProduct(ComplexLanes<T> a, ComplexLanes<T> b) =>
        new(
            T.AddProduct(a.Im, b.Im, T.SubtractProduct(a.Re, b.Re, Re)),
            T.SubtractProduct(a.Im, b.Re, T.SubtractProduct(a.Re, b.Im, Im))
        );
}
