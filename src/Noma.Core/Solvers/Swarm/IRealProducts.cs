using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Swarm;

/// <summary>
/// Two of the real sums in <see cref="EffectiveChannels{T}"/>: what they take of A, and where they go in E.
/// </summary>
internal interface IRealProducts<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>How many columns of A, and so of E, the two sums belong to.</summary>
    static abstract int Columns { get; }

    /// <summary>
    /// What the two sums multiply the channel by at one antenna, from its entries in a column and in the next.
    /// </summary>
    static abstract (T, T) Factors(NativeSpan<ComplexLanes<T>> a, NativeSpan<ComplexLanes<T>> next);

    /// <summary>
    /// Enters the sums into one user's row of E. The sums over x come first and overwrite it; the others add.
    /// </summary>
    static abstract void Store(T first, T second, NativeSpan<ComplexLanes<T>> e);
}

/// <summary>Σxr and Σxs of one column.</summary>
internal readonly struct SingleX<T> : IRealProducts<T>
    where T : unmanaged, ILanes<T>
{
    public static int Columns => 1;

    [MethodImpl(Jit.Inline)]
    public static (T, T) Factors(NativeSpan<ComplexLanes<T>> a, NativeSpan<ComplexLanes<T>> next) => (a[0].Re, a[0].Im);

    [MethodImpl(Jit.Inline)]
    public static void Store(T first, T second, NativeSpan<ComplexLanes<T>> e) => e[0] = new(first, second);
}

/// <summary>Σyr and Σys of one column.</summary>
internal readonly struct SingleY<T> : IRealProducts<T>
    where T : unmanaged, ILanes<T>
{
    public static int Columns => 1;

    [MethodImpl(Jit.Inline)]
    public static (T, T) Factors(NativeSpan<ComplexLanes<T>> a, NativeSpan<ComplexLanes<T>> next) => (a[0].Re, a[0].Im);

    [MethodImpl(Jit.Inline)]
    public static void Store(T first, T second, NativeSpan<ComplexLanes<T>> e) =>
        e[0] = new(e[0].Re + second, e[0].Im - first);
}

/// <summary>Σxr of two columns.</summary>
internal readonly struct PairedX<T> : IRealProducts<T>
    where T : unmanaged, ILanes<T>
{
    public static int Columns => 2;

    [MethodImpl(Jit.Inline)]
    public static (T, T) Factors(NativeSpan<ComplexLanes<T>> a, NativeSpan<ComplexLanes<T>> next) =>
        (a[0].Re, next[0].Re);

    [MethodImpl(Jit.Inline)]
    public static void Store(T first, T second, NativeSpan<ComplexLanes<T>> e)
    {
        e[0] = new(first, default(T) - first);
        e[1] = new(second, default(T) - second);
    }
}

/// <summary>Σys of two columns.</summary>
internal readonly struct PairedY<T> : IRealProducts<T>
    where T : unmanaged, ILanes<T>
{
    public static int Columns => 2;

    [MethodImpl(Jit.Inline)]
    public static (T, T) Factors(NativeSpan<ComplexLanes<T>> a, NativeSpan<ComplexLanes<T>> next) =>
        (a[0].Im, next[0].Im);

    [MethodImpl(Jit.Inline)]
    public static void Store(T first, T second, NativeSpan<ComplexLanes<T>> e)
    {
        e[0] += new ComplexLanes<T>(first, first);
        e[1] += new ComplexLanes<T>(second, second);
    }
}

/// <summary>Σ(x − y)(r + s) of two columns.</summary>
internal readonly struct PairedMixed<T> : IRealProducts<T>
    where T : unmanaged, ILanes<T>
{
    public static int Columns => 2;

    [MethodImpl(Jit.Inline)]
    public static (T, T) Factors(NativeSpan<ComplexLanes<T>> a, NativeSpan<ComplexLanes<T>> next) =>
        (a[0].Re + a[0].Im, next[0].Re + next[0].Im);

    [MethodImpl(Jit.Inline)]
    public static void Store(T first, T second, NativeSpan<ComplexLanes<T>> e)
    {
        e[0].Im += first;
        e[1].Im += second;
    }
}
