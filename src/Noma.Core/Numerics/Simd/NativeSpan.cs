using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Noma.Core.Numerics.Simd;

/// <summary>
/// An array in <see cref="AlignedMemory"/>, or a part of one. A Debug build checks the bounds and the alignment of
/// every access. In a Release build it is a bare pointer, since the swarm's loops have no time for checks.
/// </summary>
internal readonly unsafe struct NativeSpan<TItem>
    where TItem : unmanaged
{
    private readonly TItem* _start;
#if DEBUG
    private readonly nint _length;
#endif

    [MethodImpl(Jit.Inline)]
    public NativeSpan(TItem* start, nint length)
    {
        Debug.Assert((nint)start % Math.Min(sizeof(TItem), AlignedMemory.CacheLine) == 0, "misaligned");
        _start = start;
#if DEBUG
        _length = length;
#endif
    }

    public ref TItem this[nint index]
    {
        [MethodImpl(Jit.Inline)]
        get
        {
            AssertHolds(index, 1);
            return ref _start[index];
        }
    }

    [MethodImpl(Jit.Inline)]
    public NativeSpan<TItem> Slice(nint start, nint length)
    {
        AssertHolds(start, length);
        return new(_start + start, length);
    }

    /// <summary>
    /// The span without its first items. The innermost loops step through arrays with this, since an index would add a
    /// shift and an addition to each access. Skipping past the end is fine, as long as nothing is read there.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public NativeSpan<TItem> Skip(nint count)
    {
        Debug.Assert(count >= 0, "out of bounds");
#if DEBUG
        return new(_start + count, _length - count);
#else
        return new(_start + count, length: 0);
#endif
    }

    /// <summary>Ends a loop that steps with <see cref="Skip"/>, which saves it a counter.</summary>
    [MethodImpl(Jit.Inline)]
    public bool IsBefore(NativeSpan<TItem> end) => _start < end._start;

    /// <summary>One row of a matrix that is stored row by row.</summary>
    [MethodImpl(Jit.Inline)]
    public NativeSpan<TItem> Row(nint row, nint columns) => Slice(row * columns, columns);

    /// <summary>
    /// The first <paramref name="length"/> items of another type in the same memory, to read single lanes.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public NativeSpan<TOther> As<TOther>(nint length)
        where TOther : unmanaged
    {
        AssertHolds(0, (length * sizeof(TOther) + sizeof(TItem) - 1) / sizeof(TItem));
        return new((TOther*)_start, length);
    }

    /// <summary>
    /// Starts to load the first item into the L2 cache. This is only a hint, so the span may have run past its end.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public void Prefetch()
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch1(_start);
            if (sizeof(TItem) > AlignedMemory.CacheLine)
            {
                // Not the address of a field: the JIT would test that for null by reading the item, which can fault.
                Sse.Prefetch1((byte*)_start + AlignedMemory.CacheLine);
            }
        }
    }

#if DEBUG
    private void AssertHolds(nint start, nint length) =>
        Debug.Assert(start >= 0 && length >= 0 && start + length <= _length, "out of bounds");
#else
    [Conditional("DEBUG")]
    private static void AssertHolds(nint start, nint length) { }
#endif
}
