using System.Buffers.Binary;
using System.IO.Compression;
using Noma.Formats.Hdf5;
using Noma.Formats.Matlab;
using Noma.Formats.NumPy;
using Noma.Formats.Text;

namespace Noma.Formats;

/// <summary>
/// Picks the reader from a file's first bytes, since extensions mislead: Octave's <c>.mat</c> is text, and v7.3 is
/// HDF5.
/// </summary>
internal static class FormatDetector
{
    private const int HeadBytes = 4096;

    // Text is held as one string, at two bytes for each character.
    private const int MaxTextBytes = 512 << 20;

    public static Catalog List(Stream stream, bool unpacked = false)
    {
        byte[] head = new byte[Math.Min(stream.Length, HeadBytes)];
        stream.Position = 0;
        stream.ReadExactly(head);
        stream.Position = 0;
        return head switch
        {
            [] => throw new ArrayFileException("The file is empty."),
            _ when head.StartsWith(NpyHeader.Magic) => NpyReader.List(stream),
            [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..] => NpzReader.List(stream),
            [0x1F, 0x8B, ..] when !unpacked => List(Gunzip(stream), unpacked: true),
            _ when Mat5Reader.Recognises(head) => Mat5Reader.List(stream),
            _ when Hdf5Reader.Recognises(stream) => Hdf5Reader.List(stream, isMatFile: head.StartsWith("MATLAB"u8)),
            _ when Mat4Reader.Recognises(head) => Mat4Reader.List(stream),
            _ when Refusal(head) is { } refusal => throw refusal,
            _ => ListText(stream),
        };
    }

    private static ArrayFileException? Refusal(byte[] head) =>
        head switch
        {
            [0x80, >= 2 and <= 5, ..] => new(
                "This is a Python pickle, which is never read because loading one can run code. "
                    + "Save the array with numpy.save."
            ),
            _ when head.StartsWith("Octave-1-"u8) => new(
                "This is Octave's own binary format. Save the array with save -v7."
            ),
            _ when head.StartsWith("version https://git-lfs"u8) => new(
                "This is a Git LFS pointer, not the data. Fetch the file with git lfs pull."
            ),
            _ when head.StartsWith("MATLAB 5.0 MAT-file"u8) || head.StartsWith("MATLAB 7.3 MAT-file"u8) =>
                ArrayFileException.Damaged("the MAT header is incomplete"),
            _ when TextDecoder.Decode(head).Any(c => c < ' ' && !char.IsWhiteSpace(c) && c != TextLines.DosEndOfFile) =>
                new(
                    "The format is not recognised, or the file is damaged. These can be read: "
                        + "NumPy .npy and .npz, MATLAB and Octave .mat, HDF5, and delimited text such as CSV."
                ),
            _ => null,
        };

    private static Catalog ListText(Stream stream)
    {
        if (stream.Length > MaxTextBytes)
        {
            throw new ArrayFileException(
                $"The file is past the limit of {MaxTextBytes >> 20} MiB for text. Save the array as .npy or .mat."
            );
        }

        byte[] bytes = new byte[stream.Length];
        stream.Position = 0;
        stream.ReadExactly(bytes);
        string text = TextDecoder.Decode(bytes);
        return OctaveTextReader.Recognises(text) ? OctaveTextReader.List(text) : DelimitedTextReader.List(text);
    }

    private static MemoryStream Gunzip(Stream stream)
    {
        Span<byte> trailer = stackalloc byte[sizeof(uint)];
        stream.Position = Math.Max(stream.Length - trailer.Length, 0);
        stream.ReadExactly(trailer);
        uint size = BinaryPrimitives.ReadUInt32LittleEndian(trailer);
        if (size > stream.Length * ArraySize.MaxDeflateRatio)
        {
            throw ArrayFileException.Damaged("the gzip data does not end with its size");
        }

        if (size > Array.MaxLength)
        {
            throw ArraySize.TooLarge("The gzip data, unless it is truncated,");
        }

        // In a cut file any bytes stand where the size should, so it is proved before it is allocated.
        Inflate(stream, content => content.Skip(size));
        byte[] bytes = new byte[size];
        Inflate(stream, content => content.ReadExactly(bytes));
        return new MemoryStream(bytes, writable: false);
    }

    private static void Inflate(Stream stream, Action<Stream> consume)
    {
        stream.Position = 0;
        using GZipStream content = new(stream, CompressionMode.Decompress, leaveOpen: true);
        consume(content);
        if (content.ReadByte() >= 0)
        {
            throw ArrayFileException.Damaged("the gzip data is longer than it says; unpack it with gunzip");
        }
    }
}
