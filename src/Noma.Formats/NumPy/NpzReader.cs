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
        foreach (ZipArchiveEntry entry in Entries(stream).Where(IsArray))
        {
            using Stream content = Open(entry, stream.Length);
            VariableName name = new(entry.FullName[..^Extension.Length]);
            NpyHeader header = NpyHeader.Read(content);
            catalog.Variables.Add(NpyReader.Describe(name, header, () => Load(entry, stream.Length)));
        }

        if (catalog.Variables.Count == 0)
        {
            throw new ArrayFileException(
                "This zip archive holds no .npy array. Save a workbook as CSV, and a PyTorch tensor with numpy.save."
            );
        }

        return catalog;
    }

    // The archiver of macOS adds a file of attributes for each member.
    private static bool IsArray(ZipArchiveEntry entry) =>
        entry.FullName.EndsWith(Extension, StringComparison.Ordinal)
        && !entry.FullName.StartsWith("__MACOSX/", StringComparison.Ordinal);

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

        if (entry.IsEncrypted)
        {
            throw new ArrayFileException("The archive is encrypted. Unpack it first.");
        }

        try
        {
            return entry.Open();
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
        long totalBytes = Math.Min(entry.Length, entry.CompressedLength * ArraySize.MaxDeflateRatio);
        NumericArray array = NpyReader.Load(checkedContent, header, totalBytes);
        if (checkedContent.Checksum != entry.Crc32)
        {
            throw ArrayFileException.Damaged($"'{entry.FullName}' fails its checksum");
        }

        return array;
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
