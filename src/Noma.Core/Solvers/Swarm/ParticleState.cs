using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Swarm;

/// <summary>A, V and P_best of a block of particles, each from the same entry on.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly struct ParticleState<T>(
    NativeSpan<ComplexLanes<T>> position,
    NativeSpan<ComplexLanes<T>> velocity,
    NativeSpan<ComplexLanes<T>> best
)
    where T : unmanaged, ILanes<T>
{
    public readonly NativeSpan<ComplexLanes<T>> Position = position;
    public readonly NativeSpan<ComplexLanes<T>> Velocity = velocity;
    public readonly NativeSpan<ComplexLanes<T>> Best = best;

    /// <summary>For a block that holds the three as rows of the given length.</summary>
    [MethodImpl(Jit.Inline)]
    public ParticleState(NativeSpan<ComplexLanes<T>> block, nint entries)
        : this(block, block.Skip(entries), block.Skip(2 * entries)) { }

    /// <summary>The same from the next entry on.</summary>
    [MethodImpl(Jit.Inline)]
    public ParticleState<T> Next() => new(Position.Skip(1), Velocity.Skip(1), Best.Skip(1));
}
