using System.IO.Compression;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;

namespace Noma.Formats.NumPy;

/// <summary>Writes a <c>.npz</c> that NumPy loads without <c>allow_pickle</c>.</summary>
internal static class NpzWriter
{
    private const int BlockLength = 1 << 16;

    // A fixed date gives the same bytes for the same arrays.
    private static readonly DateTimeOffset EarliestZipDate = new(1980, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public static void Write(Stream stream, IReadOnlyList<OutputArray> arrays)
    {
        using ZipArchive archive = new(stream, ZipArchiveMode.Create, leaveOpen: true);
        foreach (OutputArray array in arrays)
        {
            using Stream content = OpenMember(archive, array.Name, CompressionLevel.Fastest);
            switch (array.Values)
            {
                case double[] values:
                    WriteNumbers(content, "f8", array.Shape, values);
                    break;
                case Complex[] values:
                    WriteNumbers(content, "c16", array.Shape, values);
                    break;
                case long[] values:
                    WriteNumbers(content, "i8", array.Shape, values);
                    break;
                default:
                    WriteTexts(content, (string[])array.Values);
                    break;
            }
        }
    }

    public static Stream OpenMember(ZipArchive archive, string name, CompressionLevel compression)
    {
        ZipArchiveEntry entry = archive.CreateEntry($"{name}.npy", compression);
        entry.LastWriteTime = EarliestZipDate;
        return entry.Open();
    }

    private static void WriteNumbers<T>(Stream stream, string type, IReadOnlyList<int> shape, T[] values)
        where T : unmanaged
    {
        NpyHeader.Write(stream, (BitConverter.IsLittleEndian ? "<" : ">") + type, shape);
        for (ReadOnlySpan<T> rest = values; !rest.IsEmpty; rest = rest[Math.Min(rest.Length, BlockLength)..])
        {
            stream.Write(MemoryMarshal.AsBytes(rest[..Math.Min(rest.Length, BlockLength)]));
        }
    }

    private static void WriteTexts(Stream stream, string[] texts)
    {
        byte[][] encoded = Array.ConvertAll(texts, Encoding.UTF32.GetBytes);
        int width = encoded.Select(bytes => bytes.Length).Append(sizeof(uint)).Max();
        NpyHeader.Write(stream, $"<U{width / sizeof(uint)}", [texts.Length]);
        foreach (byte[] bytes in encoded)
        {
            stream.Write(bytes);
            stream.Write(new byte[width - bytes.Length]);
        }
    }
}
