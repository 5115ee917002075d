using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Swarm;

/// <summary>Two of the real sums in <see cref="EffectiveChannels{T}"/>: what they take of A, and where they go in E.</summary>
internal unsafe interface IRealProducts<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>From an entry of one column, and the same entry of the next.</summary>
    static abstract (T, T) Factors(ComplexLanes<T>* a, ComplexLanes<T>* next);

    static abstract void Deliver(T first, T second, ComplexLanes<T>* to);
}

/// <summary>Σxr and Σxs of one column.</summary>
internal readonly unsafe struct SingleX<T> : IRealProducts<T>
    where T : unmanaged, ILanes<T>
{
    [MethodImpl(Jit.Inline)]
    public static (T, T) Factors(ComplexLanes<T>* a, ComplexLanes<T>* next) => (a->Re, a->Im);

    [MethodImpl(Jit.Inline)]
    public static void Deliver(T first, T second, ComplexLanes<T>* to) => *to = new(first, second);
}

/// <summary>Σyr and Σys of one column.</summary>
internal readonly unsafe struct SingleY<T> : IRealProducts<T>
    where T : unmanaged, ILanes<T>
{
    [MethodImpl(Jit.Inline)]
    public static (T, T) Factors(ComplexLanes<T>* a, ComplexLanes<T>* next) => (a->Re, a->Im);

    [MethodImpl(Jit.Inline)]
    public static void Deliver(T first, T second, ComplexLanes<T>* to) => *to = new(to->Re + second, to->Im - first);
}

/// <summary>Σxr of two columns.</summary>
internal readonly unsafe struct PairedX<T> : IRealProducts<T>
    where T : unmanaged, ILanes<T>
{
    [MethodImpl(Jit.Inline)]
    public static (T, T) Factors(ComplexLanes<T>* a, ComplexLanes<T>* next) => (a->Re, next->Re);

    [MethodImpl(Jit.Inline)]
    public static void Deliver(T first, T second, ComplexLanes<T>* to)
    {
        to[0] = new(first, default(T) - first);
        to[1] = new(second, default(T) - second);
    }
}

/// <summary>Σys of two columns.</summary>
internal readonly unsafe struct PairedY<T> : IRealProducts<T>
    where T : unmanaged, ILanes<T>
{
    [MethodImpl(Jit.Inline)]
    public static (T, T) Factors(ComplexLanes<T>* a, ComplexLanes<T>* next) => (a->Im, next->Im);

    [MethodImpl(Jit.Inline)]
    public static void Deliver(T first, T second, ComplexLanes<T>* to)
    {
        to[0] += new ComplexLanes<T>(first, first);
        to[1] += new ComplexLanes<T>(second, second);
    }
}

/// <summary>Σ(x − y)(r + s) of two columns.</summary>
internal readonly unsafe struct PairedMixed<T> : IRealProducts<T>
    where T : unmanaged, ILanes<T>
{
    [MethodImpl(Jit.Inline)]
    public static (T, T) Factors(ComplexLanes<T>* a, ComplexLanes<T>* next) => (a->Re + a->Im, next->Re + next->Im);

    [MethodImpl(Jit.Inline)]
    public static void Deliver(T first, T second, ComplexLanes<T>* to)
    {
        to[0].Im += first;
        to[1].Im += second;
    }
}
