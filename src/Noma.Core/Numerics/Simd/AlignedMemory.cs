using System.Runtime.InteropServices;

namespace Noma.Core.Numerics.Simd;

/// <summary>Zeroed buffers on cache-line boundaries, outside the garbage collector's heap, freed together.</summary>
internal sealed unsafe partial class AlignedMemory : IDisposable
{
    private const nuint CacheLine = 64,
        HugePage = 2 << 20;
    private const int UseHugePages = 14;

    private readonly List<nint> _buffers = [];

    public TItem* Take<TItem>(long count)
        where TItem : unmanaged
    {
        nuint bytes = checked((nuint)(Math.Max(count, 1) * sizeof(TItem)));
        bool isHuge = bytes >= HugePage && OperatingSystem.IsLinux();
        void* buffer = NativeMemory.AlignedAlloc(bytes, isHuge ? HugePage : CacheLine);
        _buffers.Add((nint)buffer);
        if (isHuge)
        {
            // A swarm spans more small pages than the processor can keep track of. It is only advice, so a refusal is fine.
            _ = Advise(buffer, bytes, UseHugePages);
        }

        NativeMemory.Clear(buffer, bytes);
        return (TItem*)buffer;
    }

    public TItem* Copy<TItem>(IEnumerable<TItem> items)
        where TItem : unmanaged
    {
        TItem[] values = [.. items];
        TItem* buffer = Take<TItem>(values.Length);
        values.CopyTo(new Span<TItem>(buffer, values.Length));
        return buffer;
    }

    public void Dispose()
    {
        _buffers.ForEach(buffer => NativeMemory.AlignedFree((void*)buffer));
        _buffers.Clear();
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(void* start, nuint bytes, int advice);
}
