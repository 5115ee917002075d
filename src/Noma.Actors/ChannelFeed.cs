using System.Numerics;
using System.Runtime.InteropServices;
using Google.Protobuf;
using Noma.Actors.Wire;
using Noma.Studies.Plans;

namespace Noma.Actors;

/// <summary>Cuts a file's channels into chunks for one worker, holding one realization at a time.</summary>
internal sealed class ChannelFeed
{
    // 80 kB: Akka drops a message over 128 kB, and the collector keeps arrays over 85 kB for long.
    private const int MaxEntries = 5000;
    private const int BytesPerEntry = 2 * sizeof(double);

    private (Point Point, int Realization, Complex[] Entries)? _last;

    public ChannelChunk Chunk(Point point, ChannelRequest request)
    {
        int entriesPerRealization = point.Scenario.Users * point.Scenario.Network.Antennas;
        int entriesLeft = request.Batch.Realizations.Count * entriesPerRealization - request.Offset;
        byte[] bytes = new byte[BytesPerEntry * Math.Min(MaxEntries, entriesLeft)];
        Span<Complex> chunk = MemoryMarshal.Cast<byte, Complex>(bytes.AsSpan());
        int filled = 0;
        while (filled < chunk.Length)
        {
            (int index, int start) = Math.DivRem(request.Offset + filled, entriesPerRealization);
            int length = Math.Min(entriesPerRealization - start, chunk.Length - filled);
            Entries(point, request.Batch.Realizations.Start + index).AsSpan(start, length).CopyTo(chunk[filled..]);
            filled += length;
        }

        return new ChannelChunk
        {
            Batch = request.Batch,
            Offset = request.Offset,
            Entries = UnsafeByteOperations.UnsafeWrap(bytes),
        };
    }

    private Complex[] Entries(Point point, int realization)
    {
        if (!ReferenceEquals(_last?.Point, point) || _last?.Realization != realization)
        {
            _last = (point, realization, point.Channels(realization).AsColumnMajorArray());
        }

        return _last!.Value.Entries;
    }
}
