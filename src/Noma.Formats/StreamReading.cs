using System.Buffers;
using System.Buffers.Binary;

namespace Noma.Formats;

/// <summary>Exact reads, which throw <see cref="EndOfStreamException"/> where the stream is too short.</summary>
internal static class StreamReading
{
    public static byte[] ReadBytes(this Stream stream, int count)
    {
        byte[] bytes = new byte[count];
        stream.ReadExactly(bytes);
        return bytes;
    }

    public static uint ReadUInt32(this Stream stream, bool bigEndian)
    {
        Span<byte> bytes = stackalloc byte[sizeof(uint)];
        stream.ReadExactly(bytes);
        return ToUInt32(bytes, bigEndian);
    }

    public static uint ToUInt32(ReadOnlySpan<byte> bytes, bool bigEndian) =>
        bigEndian ? BinaryPrimitives.ReadUInt32BigEndian(bytes) : BinaryPrimitives.ReadUInt32LittleEndian(bytes);

    public static void Skip(this Stream stream, long count)
    {
        if (stream.CanSeek)
        {
            if (count > stream.Length - stream.Position)
            {
                throw new EndOfStreamException();
            }

            stream.Position += count;
            return;
        }

        byte[] scratch = ArrayPool<byte>.Shared.Rent(1 << 16);
        for (; count > 0; count -= scratch.Length)
        {
            stream.ReadExactly(scratch, 0, (int)Math.Min(count, scratch.Length));
        }

        ArrayPool<byte>.Shared.Return(scratch);
    }
}
