using PureHDF;
using PureHDF.Selections;
using PureHDF.VOL.Native;

namespace Noma.Formats.Hdf5;

/// <summary>Loads a dataset in blocks of whole chunks, so that each chunk is inflated once and few are held at a time.</summary>
internal static class Hdf5DatasetLoader
{
    private const long BlockBytes = 16 << 20;

    public static long[] Shape(NativeDataset dataset, bool columnMajor)
    {
        long[] shape = [.. dataset.Space.Dimensions.Select(length => (long)Math.Min(length, long.MaxValue))];

        // MATLAB and Octave store their column-major data under the reversed shape.
        return columnMajor ? [.. shape.Reverse()] : shape;
    }

    public static NumericArray Load(NativeDataset dataset, Hdf5Number number, bool columnMajor, long fileBytes)
    {
        if (dataset.Layout.Class == H5DataLayoutClass.VirtualStorage || Hdf5Internals.HasExternalStorage(dataset))
        {
            throw new ArrayFileException(
                "The dataset is virtual or keeps its data in other files. Copy it into a plain dataset."
            );
        }

        ulong[] lengths = dataset.Space.Dimensions;
        if (
            lengths.Length > ArraySize.MaxAxes
            || lengths.Zip(dataset.Space.MaxDimensions).Any(axis => axis.First > axis.Second)
        )
        {
            throw ArrayFileException.Damaged("a dataset is larger than its own maximum size");
        }

        if (Hdf5Internals.SingleChunkBytes(dataset) > (ulong)fileBytes)
        {
            throw ArrayFileException.Damaged("a chunk is larger than the file");
        }

        long[] shape = Shape(dataset, columnMajor);
        long capacity = fileBytes * (Hdf5Internals.IsFiltered(dataset) ? ArraySize.MaxDeflateRatio : 1);
        long count = ArraySize.Require(shape, dataset.Type.Size, capacity);
        NumberBuffer numbers = number.Type.Allocate(count * number.Parts);
        if (lengths.Length == 0)
        {
            dataset.Read(numbers.Bytes(0, number.Parts));
        }
        else if (count > 0)
        {
            ReadBlocks(dataset, BlockShape(dataset, capacity), numbers, (int)(count * number.Parts / (long)lengths[0]));
        }

        numbers.ToMachineOrder(number.BigEndian);
        NumericArray.Part? imaginary = number.ImaginaryOffset is { } offset
            ? new NumericArray.Part(numbers, offset, number.Parts)
            : null;
        return new(shape, columnMajor, new(numbers, number.RealOffset, number.Parts), imaginary);
    }

    private static ulong[] BlockShape(NativeDataset dataset, long capacity)
    {
        ulong[] lengths = dataset.Space.Dimensions;
        ulong[] block =
            dataset.Layout.Class == H5DataLayoutClass.Chunked
                ? dataset.Layout.Chunks
                : Array.ConvertAll(lengths, _ => 1UL);
        if (block.Length != lengths.Length || block.Any(length => length is 0 or > int.MaxValue))
        {
            throw ArrayFileException.Damaged("a dataset's chunks do not fit its shape");
        }

        long bytes =
            ArraySize.Require([.. block.Select(length => (long)length)], dataset.Type.Size, capacity)
            * dataset.Type.Size;
        for (int axis = block.Length - 1; axis >= 0; axis--)
        {
            long chunks = Math.Clamp(BlockBytes / bytes, 1, (long)((lengths[axis] + block[axis] - 1) / block[axis]));
            block[axis] *= (ulong)chunks;
            bytes *= chunks;
        }

        return block;
    }

    private static void ReadBlocks(NativeDataset dataset, ulong[] block, NumberBuffer numbers, int numbersPerRow)
    {
        ulong[] lengths = dataset.Space.Dimensions;
        ulong[] start = new ulong[lengths.Length];
        do
        {
            ulong[] size = [.. block.Select((length, axis) => Math.Min(length, lengths[axis] - start[axis]))];
            dataset.Read(
                new H5DatasetAccess(ChunkCache: new BlockCache()),
                numbers.Bytes((int)start[0] * numbersPerRow, (int)size[0] * numbersPerRow),
                fileSelection: new HyperslabSelection(size.Length, start, size),
                memorySelection: new HyperslabSelection(size.Length, [0, .. start[1..]], size),
                memoryDims: [size[0], .. lengths[1..]]
            );
        } while (Advance(start, block, lengths));
    }

    private static bool Advance(ulong[] start, ulong[] block, ulong[] lengths)
    {
        for (int axis = start.Length - 1; axis >= 0; axis--)
        {
            start[axis] += block[axis];
            if (start[axis] < lengths[axis])
            {
                return true;
            }

            start[axis] = 0;
        }

        return false;
    }

    // PureHDF walks a selection row by row, and its own cache of 1 MiB would inflate the same chunks again for each row.
    private sealed class BlockCache : IReadingChunkCache
    {
        private readonly Dictionary<ulong, Memory<byte>> _chunks = [];

        public Memory<byte> GetChunk(ulong chunkIndex, Func<Memory<byte>> chunkReader) =>
            _chunks.TryGetValue(chunkIndex, out Memory<byte> chunk) ? chunk : _chunks[chunkIndex] = chunkReader();
    }
}
