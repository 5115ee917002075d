using PureHDF.Filters;

namespace Noma.Formats.Hdf5;

/// <summary>
/// Guards PureHDF's shuffle filter, which spends seconds on each chunk when the entry size that it is told is damaged.
/// </summary>
internal sealed class BoundedShuffleFilter : IH5Filter
{
    private readonly ShuffleFilter _standard = new();

    public ushort FilterId => ShuffleFilter.Id;

    public string Name => _standard.Name;

    public Memory<byte> Filter(FilterInfo info)
    {
        uint entryBytes = info.Parameters.FirstOrDefault();
        if (entryBytes == 0 || entryBytes > info.Buffer.Length)
        {
            throw ArrayFileException.Damaged("a shuffled entry is larger than its chunk");
        }

        return _standard.Filter(info);
    }

    public uint[] GetParameters(uint[] chunkDimensions, uint typeSize, Dictionary<string, object>? options) =>
        _standard.GetParameters(chunkDimensions, typeSize, options);
}
