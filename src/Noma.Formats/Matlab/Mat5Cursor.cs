using System.IO.Compression;
using System.Text;

namespace Noma.Formats.Matlab;

/// <summary>Where one top-level variable lies in a level 5 file. For a plain one that includes its tag.</summary>
internal sealed record Mat5Extent(Stream File, long Start, long Size, bool Compressed, bool BigEndian);

/// <summary>Reads forward through the data elements of one top-level variable, inflating as it goes.</summary>
internal sealed class Mat5Cursor : IDisposable
{
    private const int MaxHeaderElementBytes = 1 << 20;

    private readonly Mat5Extent _extent;
    private readonly Stream _content;
    private readonly long _capacity;

    public Mat5Cursor(Mat5Extent extent)
    {
        _extent = extent;
        extent.File.Position = extent.Start;
        _content = extent.Compressed
            ? new BufferedStream(new ZLibStream(extent.File, CompressionMode.Decompress, leaveOpen: true))
            : extent.File;
        _capacity = extent.Size * (extent.Compressed ? ArraySize.MaxDeflateRatio : 1);
    }

    /// <summary>The number of bytes read, after inflating.</summary>
    public long Position { get; private set; }

    /// <summary>
    /// Reads an array's tag and returns the position of its end, which must not lie past <paramref name="limit"/>.
    /// </summary>
    public long BeginMatrix(long limit = long.MaxValue)
    {
        (Mat5Type type, long size, int _) = ReadTag();
        if (type != Mat5Type.Matrix || Position + size > Math.Min(limit, _capacity))
        {
            throw ArrayFileException.Damaged("an array's header cannot be understood");
        }

        return Position + size;
    }

    public uint[] ReadIntegers()
    {
        byte[] bytes = ReadHeaderElement();
        uint[] integers = new uint[bytes.Length / sizeof(uint)];
        for (int i = 0; i < integers.Length; i++)
        {
            integers[i] = StreamReading.ToUInt32(bytes.AsSpan(i * sizeof(uint)), _extent.BigEndian);
        }

        return integers;
    }

    public string ReadName() => ToName(ReadHeaderElement());

    public string[] ReadFieldNames()
    {
        if (ReadIntegers() is not [uint width] || width > Catalog.MaxNameLength)
        {
            throw ArrayFileException.Damaged("a struct's field names cannot be understood");
        }

        return [.. ReadHeaderElement().Chunk((int)Math.Max(width, 1)).Select(ToName)];
    }

    /// <summary>
    /// Reads the real or the imaginary parts. MATLAB stores each in the smallest type that holds it exactly.
    /// </summary>
    public NumberBuffer ReadNumbers(long[] shape, int parts, long end)
    {
        (Mat5Type code, long size, int padding) = ReadTag();
        ElementType type = TypeOf(code);
        long count = ArraySize.Require(shape, parts * type.Size, parts * (end - Position));
        if (size != count * type.Size)
        {
            throw ArrayFileException.Damaged(
                $"{size} bytes of data do not match an array of {ArraySize.Format(shape)}"
            );
        }

        NumberBuffer numbers = type.Read(_content, count, _extent.BigEndian);
        Position += size;
        SkipTo(Math.Min(Position + padding, end));
        return numbers;
    }

    public void SkipElement()
    {
        (Mat5Type _, long size, int padding) = ReadTag();
        SkipTo(Position + size + padding);
    }

    public void SkipTo(long position)
    {
        if (position < Position)
        {
            throw ArrayFileException.Damaged("an array is longer than its header says");
        }

        _content.Skip(position - Position);
        Position = position;
    }

    /// <summary>Inflates to the end, because only there does zlib compare its checksum.</summary>
    public void VerifyChecksum(long end)
    {
        if (_extent.Compressed)
        {
            byte[] scratch = new byte[1 << 16];
            for (int count; (count = _content.Read(scratch)) > 0; )
            {
                Position += count;
                if (Position > end)
                {
                    throw ArrayFileException.Damaged("a compressed variable is longer than its header says");
                }
            }
        }
    }

    public void Dispose()
    {
        if (_extent.Compressed)
        {
            _content.Dispose();
        }
    }

    private (Mat5Type Type, long Size, int Padding) ReadTag()
    {
        uint first = _content.ReadUInt32(_extent.BigEndian);
        Position += sizeof(uint);

        // Up to four bytes of data share one word for their type and size.
        uint smallSize = first >> 16;
        if (smallSize is > 0 and <= sizeof(uint))
        {
            return ((Mat5Type)(first & 0xFFFF), smallSize, sizeof(uint) - (int)smallSize);
        }

        uint size = _content.ReadUInt32(_extent.BigEndian);
        Position += sizeof(uint);
        return ((Mat5Type)first, size, Mat5Layout.Padding(size));
    }

    private byte[] ReadHeaderElement()
    {
        (Mat5Type _, long size, int padding) = ReadTag();
        if (size > MaxHeaderElementBytes)
        {
            throw ArrayFileException.Damaged("an array's header is too long");
        }

        byte[] bytes = _content.ReadBytes((int)size);
        Position += size;
        SkipTo(Position + padding);
        return bytes;
    }

    private static string ToName(byte[] bytes)
    {
        if (bytes.Length > Catalog.MaxNameLength)
        {
            throw ArrayFileException.Damaged("a name is too long");
        }

        return Encoding.UTF8.GetString(bytes).Split('\0')[0];
    }

    private static ElementType TypeOf(Mat5Type code) =>
        code switch
        {
            Mat5Type.Int8 => ElementType.Int8,
            Mat5Type.UInt8 => ElementType.UInt8,
            Mat5Type.Int16 => ElementType.Int16,
            Mat5Type.UInt16 => ElementType.UInt16,
            Mat5Type.Int32 => ElementType.Int32,
            Mat5Type.UInt32 => ElementType.UInt32,
            Mat5Type.Int64 => ElementType.Int64,
            Mat5Type.UInt64 => ElementType.UInt64,
            Mat5Type.Single => ElementType.Float32,
            Mat5Type.Double => ElementType.Float64,
            _ => throw ArrayFileException.Damaged($"{(uint)code} is not a type of number"),
        };
}
