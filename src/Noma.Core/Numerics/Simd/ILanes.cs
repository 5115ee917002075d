namespace Noma.Core.Numerics.Simd;

/// <summary>
/// A vector of floats with one particle in each lane. Only operations that IEEE 754 rounds exactly are here,
/// so every width and processor gives the same bits. <c>default</c> is 0 in every lane.
/// A comparison gives a mask, with all bits set in the lanes where it holds: <c>x &amp; mask</c> is x there, and 0
/// elsewhere.
/// </summary>
internal interface ILanes<T>
    where T : unmanaged, ILanes<T>
{
    static abstract int Count { get; }

    /// <summary>The same value in every lane.</summary>
    static abstract T All(float value);

    /// <summary><c>All(values[index])</c>, in one load.</summary>
    static abstract T AllAt(NativeSpan<float> values, nint index);

    /// <summary>The same bit pattern in every lane.</summary>
    static abstract T AllBits(uint bits);

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator /(T a, T b);

    static abstract T operator &(T a, T b);

    static abstract T operator |(T a, T b);

    static abstract T operator ^(T a, T b);

    static abstract T operator <(T a, T b);

    static abstract T operator >(T a, T b);

    static abstract T operator <=(T a, T b);

    static abstract T operator >=(T a, T b);

    /// <summary>a·b + sum, rounded once.</summary>
    static abstract T AddProduct(T a, T b, T sum);

    /// <summary><see cref="AddProduct"/> in place, which spares the JIT a copy between registers.</summary>
    static abstract void Accumulate(T a, T b, ref T sum);

    /// <summary>sum − a·b, rounded once.</summary>
    static abstract T SubtractProduct(T a, T b, T sum);

    static abstract T Sqrt(T a);

    /// <summary>
    /// Only for numbers that are not both negative: it compares their bits as integers, which is faster.
    /// </summary>
    static abstract T Min(T a, T b);

    /// <inheritdoc cref="Min"/>
    static abstract T Max(T a, T b);

    static abstract T Select(T mask, T whereSet, T whereClear);

    static abstract bool AnyBit(T bits);

    /// <summary>The lanes' bits as integers, multiplied modulo 2^32.</summary>
    static abstract T MultiplyBits(T a, T b);

    /// <summary>The value of the lanes' bits as signed integers.</summary>
    static abstract T BitsToNumber(T bits);

    /// <summary>a − b/2 on the lanes' bits as integers.</summary>
    static abstract T SubtractHalfBits(T a, T b);
}
