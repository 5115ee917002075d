using System.Buffers;

namespace Noma.Core.Numerics;

/// <summary>Scratch space with any contents. A large new array would cost a full garbage collection.</summary>
internal readonly struct Rented<T>(int length) : IDisposable
{
    /// <summary>It may be longer than was asked for.</summary>
    public T[] Whole { get; } = ArrayPool<T>.Shared.Rent(length);

    public Span<T> Span => Whole.AsSpan(0, length);

    public void Dispose() => ArrayPool<T>.Shared.Return(Whole);
}
