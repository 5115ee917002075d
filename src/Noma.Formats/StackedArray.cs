using System.Runtime.InteropServices;

namespace Noma.Formats;

/// <summary>What an array's entries are. A complex one comes as two numbers, and a flag as 0 or 1.</summary>
internal enum EntryKind
{
    Real,
    Complex,
    Flag,
}

/// <summary>An array that comes layer by layer along its first axis, and so need never be in memory whole.</summary>
/// <param name="Name">A MATLAB identifier.</param>
/// <param name="Kind">Of its entries.</param>
/// <param name="Shape">Of the whole. A layer's values come with the last axis running fastest.</param>
internal sealed record StackedArray(string Name, EntryKind Kind, int[] Shape)
{
    public int Layers => Shape[0];

    public int EntriesInLayer => Shape.Skip(1).Aggregate(1, (product, length) => product * length);

    public int Parts => Kind == EntryKind.Complex ? 2 : 1;

    public int PartBytes => Kind == EntryKind.Flag ? 1 : sizeof(double);

    public long Bytes => (long)Layers * EntriesInLayer * Parts * PartBytes;

    /// <summary>Some of its values, as files hold them.</summary>
    public ReadOnlySpan<byte> BytesOf(ReadOnlySpan<double> values) =>
        Kind == EntryKind.Flag ? Array.ConvertAll(values.ToArray(), flag => (byte)flag) : MemoryMarshal.AsBytes(values);

    /// <summary>The places of a layer's entries, with its first axis running fastest.</summary>
    public int[] ColumnMajorPlaces()
    {
        List<int> places = new(EntriesInLayer);
        ColumnMajorOrder.Visit(Shape[1..], places.Add);
        return [.. places];
    }
}
