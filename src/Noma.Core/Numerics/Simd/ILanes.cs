namespace Noma.Core.Numerics.Simd;

/// <summary>
/// A vector of floats with one particle in each lane. Only operations that IEEE 754 rounds exactly are here,
/// so every width and processor gives the same bits. A mask has all bits set in the lanes where it holds.
/// </summary>
internal unsafe interface ILanes<T>
    where T : unmanaged, ILanes<T>
{
    static abstract int Count { get; }

    static abstract T All(float value);

    /// <summary>The same as <see cref="All"/>, in one load.</summary>
    static abstract T AllAt(float* values, nint index);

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

    /// <summary>For numbers that are not both negative. Those order like their bits as integers, which more of a core's units can compare.</summary>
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
