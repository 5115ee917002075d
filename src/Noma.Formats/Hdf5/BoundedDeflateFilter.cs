using System.IO.Compression;
using PureHDF.Filters;

namespace Noma.Formats.Hdf5;

/// <summary>
/// Takes the place of PureHDF's gzip filter, which inflates without limit and accepts a chunk that ends early.
/// </summary>
internal sealed class BoundedDeflateFilter : IH5Filter
{
    // Filters that ran before the compression, such as a checksum, add a few bytes.
    private const int Slack = 64;

    private readonly DeflateFilter _standard = new();

    public ushort FilterId => DeflateFilter.Id;

    public string Name => _standard.Name;

    public Memory<byte> Filter(FilterInfo info)
    {
        if (!info.Flags.HasFlag(H5FilterFlags.Decompress))
        {
            return _standard.Filter(info);
        }

        using ZLibStream content = new(new MemoryStream(info.Buffer.ToArray()), CompressionMode.Decompress);
        byte[] chunk = new byte[Math.Min(info.ChunkSize, (long)info.Buffer.Length * ArraySize.MaxDeflateRatio) + Slack];
        int size = content.ReadAtLeast(chunk, chunk.Length, throwOnEndOfStream: false);
        if (size == chunk.Length)
        {
            throw ArrayFileException.Damaged("a compressed chunk is longer than it should be");
        }

        return chunk.AsMemory(0, size);
    }

    public uint[] GetParameters(uint[] chunkDimensions, uint typeSize, Dictionary<string, object>? options) =>
        _standard.GetParameters(chunkDimensions, typeSize, options);
}
