using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.InteropServices;

namespace Noma.Formats;

/// <summary>
/// Numbers in the type and order in which a file stored them. They are copied, not mapped:
/// a mapped file that someone overwrites would change the data or kill the process.
/// </summary>
internal abstract class NumberBuffer(int length)
{
    // A span cannot cover 2 GiB of bytes, so whole-buffer work goes in blocks of this many numbers.
    private const int BlockLength = 1 << 20;

    /// <summary>
    /// Converts every <paramref name="step"/>th number into every second place, which suits one part of complex values.
    /// </summary>
    public abstract void CopyToAlternate(long first, long step, Span<double> destination);

    public abstract Span<byte> Bytes(int first, int count);

    public void Fill(Stream stream)
    {
        for (long first = 0; first < length; first += BlockLength)
        {
            stream.ReadExactly(Block(first));
        }
    }

    public void ToMachineOrder(bool storedBigEndian)
    {
        if (storedBigEndian != BitConverter.IsLittleEndian)
        {
            return;
        }

        for (long first = 0; first < length; first += BlockLength)
        {
            Span<byte> block = Block(first);
            switch (Bytes(0, 1).Length)
            {
                case sizeof(short):
                    Span<short> shorts = MemoryMarshal.Cast<byte, short>(block);
                    BinaryPrimitives.ReverseEndianness(shorts, shorts);
                    break;
                case sizeof(int):
                    Span<int> ints = MemoryMarshal.Cast<byte, int>(block);
                    BinaryPrimitives.ReverseEndianness(ints, ints);
                    break;
                case sizeof(long):
                    Span<long> longs = MemoryMarshal.Cast<byte, long>(block);
                    BinaryPrimitives.ReverseEndianness(longs, longs);
                    break;
            }
        }
    }

    private Span<byte> Block(long first) => Bytes((int)first, (int)Math.Min(BlockLength, length - first));
}

internal sealed class NumberBuffer<T>(T[] values) : NumberBuffer(values.Length)
    where T : unmanaged, INumberBase<T>
{
    public override void CopyToAlternate(long first, long step, Span<double> destination)
    {
        for (int i = 0; i < destination.Length; i += 2, first += step)
        {
            destination[i] = double.CreateTruncating(values[first]);
        }
    }

    public override Span<byte> Bytes(int first, int count) => MemoryMarshal.AsBytes(values.AsSpan(first, count));
}
