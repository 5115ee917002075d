using System.IO.Compression;
using System.IO.Hashing;

namespace Noma.Formats.NumPy;

/// <summary>Reads NumPy's <c>.npz</c>: a zip archive of <c>.npy</c> files.</summary>
internal static class NpzReader
{
    private const string Extension = ".npy";

    public static Catalog List(Stream stream)
    {
        Catalog catalog = new("NumPy .npz");
        foreach (
            ZipArchiveEntry? entry in Entries(stream)
                .Where(entry => entry.FullName.EndsWith(Extension, StringComparison.Ordinal))
        )
        {
            // The archiver of macOS adds a file of attributes for each member.
            if (!entry.FullName.StartsWith("__MACOSX/", StringComparison.Ordinal))
            {
                using Stream content = Open(entry, stream.Length);
                catalog.Variables.Add(
                    NpyReader.Describe(new(entry.FullName[..^Extension.Length]), NpyHeader.Read(content), () =>
                        Load(entry, stream.Length)
                    )
                );
            }
        }

        return catalog.Variables.Count > 0
            ? catalog
            : throw new ArrayFileException(
                "This zip archive holds no .npy array. Save a workbook as CSV, and a PyTorch tensor with numpy.save."
            );
    }

    private static IReadOnlyList<ZipArchiveEntry> Entries(Stream stream)
    {
        try
        {
            // The archive owns nothing but the stream, which outlives it.
            return new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true).Entries;
        }
        catch (Exception error) when (error is InvalidDataException or ArgumentException)
        {
            throw ArrayFileException.Damaged("the zip directory at its end cannot be read", error);
        }
    }

    private static Stream Open(ZipArchiveEntry entry, long fileBytes)
    {
        if (entry.CompressedLength < 0 || entry.CompressedLength > fileBytes || entry.Length < 0)
        {
            throw ArrayFileException.Damaged($"'{entry.FullName}' is larger than the archive");
        }

        try
        {
            return entry.IsEncrypted
                ? throw new ArrayFileException("The archive is encrypted. Unpack it first.")
                : entry.Open();
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw ArrayFileException.Damaged($"'{entry.FullName}' is not where the zip directory says", error);
        }
    }

    private static NumericArray Load(ZipArchiveEntry entry, long fileBytes)
    {
        using Stream content = Open(entry, fileBytes);
        using ChecksumStream checkedContent = new(content);
        NpyHeader header = NpyHeader.Read(checkedContent);
        NumericArray array = NpyReader.Load(
            checkedContent,
            header,
            Math.Min(entry.Length, entry.CompressedLength * ArraySize.MaxDeflateRatio)
        );
        return checkedContent.Checksum == entry.Crc32
            ? array
            : throw ArrayFileException.Damaged($"'{entry.FullName}' fails its checksum");
    }

    // ZipArchive does not check the CRC of what it unpacks.
    private sealed class ChecksumStream(Stream content) : ReadOnlyStream
    {
        private readonly Crc32 _crc = new();

        public uint Checksum => _crc.GetCurrentHashAsUInt32();

        public override int Read(Span<byte> buffer)
        {
            int count = content.Read(buffer);
            _crc.Append(buffer[..count]);
            return count;
        }
    }
}
