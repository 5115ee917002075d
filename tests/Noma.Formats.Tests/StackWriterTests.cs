using System.Numerics;
using Noma.Formats.Matlab;
using Noma.Formats.NumPy;

namespace Noma.Formats.Tests;

public sealed class StackWriterTests : IDisposable
{
    // More than one block of the MAT writer.
    private const int Layers = 7;
    private const int Rows = 3;
    private const int Columns = 60_000;

    private readonly string _folder = Directory.CreateTempSubdirectory("noma-test-").FullName;

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    [Fact]
    public void A_MAT_file_written_in_blocks_has_the_bytes_of_one_written_whole()
    {
        StackedArray[] arrays =
        [
            new("H", EntryKind.Complex, [Layers, Rows, Columns]),
            new("d", EntryKind.Real, [Layers, Rows]),
        ];
        Complex[] entries =
        [
            .. Enumerable.Range(0, Layers * Rows * Columns).Select(i => new Complex(2 * i, 2 * i + 1)),
        ];

        Mat5StackWriter.Write(At("blocks.mat"), arrays, Counting(arrays));
        ArrayFileWriter.Write(
            At("whole.mat"),
            [
                OutputArray.Complex("H", arrays[0].Shape, entries),
                OutputArray.Real("d", arrays[1].Shape, Numbers(0, Layers * Rows)),
            ]
        );

        Assert.True(File.ReadAllBytes(At("whole.mat")).AsSpan().SequenceEqual(File.ReadAllBytes(At("blocks.mat"))));
    }

    [Fact]
    public void A_write_that_is_stopped_leaves_nothing_behind()
    {
        StackedArray[] arrays = [new("H", EntryKind.Complex, [Layers, 2]), new("d", EntryKind.Real, [Layers, 2])];
        IEnumerable<double[][]> stopped = Counting(arrays)
            .Select((layer, i) => i < 3 ? layer : throw new OperationCanceledException());

        Assert.Throws<OperationCanceledException>(() => Mat5StackWriter.Write(At("H.mat"), arrays, stopped));
        Assert.Throws<OperationCanceledException>(() => NumPyStackWriter.WriteNpz(At("H.npz"), arrays, stopped));
        Assert.Throws<OperationCanceledException>(() =>
            NumPyStackWriter.WriteNpy(At("H.npy"), At("d.npz"), arrays, stopped)
        );

        Assert.Empty(Directory.GetFileSystemEntries(_folder));
    }

    private static double[] Numbers(int first, int count) => [.. Enumerable.Range(first, count).Select(i => (double)i)];

    /// <summary>Each array's numbers are 0, 1, 2 and so on.</summary>
    private static IEnumerable<double[][]> Counting(StackedArray[] arrays)
    {
        int[] lengths = [.. arrays.Select(array => array.Parts * array.EntriesInLayer)];
        return Enumerable
            .Range(0, Layers)
            .Select(layer => Array.ConvertAll(lengths, length => Numbers(layer * length, length)));
    }

    private string At(string name) => Path.Combine(_folder, name);
}
