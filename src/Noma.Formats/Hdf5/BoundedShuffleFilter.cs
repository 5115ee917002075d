using PureHDF.Filters;

namespace Noma.Formats.Hdf5;

/// <summary>Guards PureHDF's shuffle filter, which spends seconds on each chunk when the entry size that it is told is damaged.</summary>
internal sealed class BoundedShuffleFilter : IH5Filter
{
    private readonly ShuffleFilter _standard = new();

    public ushort FilterId => ShuffleFilter.Id;

    public string Name => _standard.Name;

    public Memory<byte> Filter(FilterInfo info) =>
        info.Parameters is [> 0 and var entryBytes, ..] && entryBytes <= info.Buffer.Length
            ? _standard.Filter(info)
            : throw ArrayFileException.Damaged("a shuffled entry is larger than its chunk");

    public uint[] GetParameters(uint[] chunkDimensions, uint typeSize, Dictionary<string, object>? options) =>
        _standard.GetParameters(chunkDimensions, typeSize, options);
}
