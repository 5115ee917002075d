using System.Runtime.InteropServices;

namespace Noma.Core.Numerics.Simd;

/// <summary>Zeroed buffers on cache-line boundaries, outside the garbage collector's heap, freed together.</summary>
internal sealed unsafe partial class AlignedMemory : IDisposable
{
    public const int CacheLine = 64;

    private const nuint HugePage = 2 << 20;

    /// <summary>Linux's MADV_HUGEPAGE.</summary>
    private const int UseHugePages = 14;

    private readonly List<nint> _buffers = [];

    public NativeSpan<TItem> Allocate<TItem>(long count)
        where TItem : unmanaged
    {
        nuint bytes = checked((nuint)(Math.Max(count, 1) * sizeof(TItem)));
        bool isHuge = bytes >= HugePage && OperatingSystem.IsLinux();

        // Whole huge pages: a remainder would come as hundreds of small ones, each with a page fault in every solve.
        nuint reserved = isHuge ? (bytes + HugePage - 1) / HugePage * HugePage : bytes;
        void* buffer = NativeMemory.AlignedAlloc(reserved, isHuge ? HugePage : CacheLine);
        _buffers.Add((nint)buffer);
        if (isHuge)
        {
            // A swarm spans more small pages than the TLB holds. This is only advice, so a refusal is fine.
            _ = Advise(buffer, reserved, UseHugePages);
        }

        NativeMemory.Clear(buffer, bytes);
        return new NativeSpan<TItem>((TItem*)buffer, (nint)count);
    }

    public NativeSpan<TItem> Copy<TItem>(IEnumerable<TItem> items)
        where TItem : unmanaged
    {
        TItem[] values = [.. items];
        NativeSpan<TItem> buffer = Allocate<TItem>(values.Length);
        for (int i = 0; i < values.Length; i++)
        {
            buffer[i] = values[i];
        }

        return buffer;
    }

    public void Dispose()
    {
        foreach (nint buffer in _buffers)
        {
            NativeMemory.AlignedFree((void*)buffer);
        }

        _buffers.Clear();
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(void* start, nuint bytes, int advice);
}
