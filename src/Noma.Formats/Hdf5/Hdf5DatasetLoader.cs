using System.Numerics;
using PureHDF;
using PureHDF.Selections;
using PureHDF.VOL.Native;

namespace Noma.Formats.Hdf5;

/// <summary>
/// Loads a dataset in blocks of whole chunks, so that each is inflated once and few are held at a time.
/// </summary>
internal sealed class Hdf5DatasetLoader(NativeDataset dataset, Hdf5Number number, GuardedStream stream)
{
    private const long BlockBytes = 16 << 20;

    private bool IsChunked => dataset.Layout.Class == H5DataLayoutClass.Chunked;

    /// <summary>The most bytes of data that the file could hold.</summary>
    private long Capacity => stream.Length * (Hdf5Internals.IsFiltered(dataset) ? ArraySize.MaxDeflateRatio : 1);

    public static long[] Shape(NativeDataset dataset, bool columnMajor)
    {
        long[] shape = [.. dataset.Space.Dimensions.Select(length => (long)Math.Min(length, long.MaxValue))];

        // MATLAB and Octave store their column-major data under the reversed shape.
        return columnMajor ? [.. shape.Reverse()] : shape;
    }

    public NumericArray Load(bool columnMajor)
    {
        RequireSoundLayout();
        long[] stored = Shape(dataset, columnMajor: false);
        bool isEmpty = ArraySize.Count(stored) == 0;
        ChunkMap? chunks = IsChunked && !isEmpty ? new(dataset, stream) : null;
        if (!isEmpty && (chunks?.WrittenChunks == 0 || !Hdf5Internals.HasStorage(dataset)))
        {
            throw new ArrayFileException(
                $"The dataset of {ArraySize.Format(Shape(dataset, columnMajor))} holds no data: it was created, but "
                    + "never written. Check that the program which makes it ran to its end."
            );
        }

        long capacity = Capacity;
        if (chunks is { IsComplete: false })
        {
            // The chunks that are there must fit the file; what follows the last of them takes no memory.
            long[] chunkShape = Array.ConvertAll(dataset.Layout.Chunks, length => (long)length);
            ArraySize.Require([chunks.WrittenChunks, .. chunkShape], dataset.Type.Size, capacity);
            stored[0] = chunks.WrittenRows;
            capacity = long.MaxValue;
        }

        long count = ArraySize.Require(columnMajor ? [.. stored.Reverse()] : stored, dataset.Type.Size, capacity);
        NumberBuffer numbers = number.Type.Allocate(count * number.Parts);
        if (stored.Length == 0)
        {
            dataset.Read(numbers.Bytes(0, number.Parts));
        }
        else if (!isEmpty)
        {
            ReadBlocks(Array.ConvertAll(stored, length => (ulong)length), chunks, numbers);
        }

        numbers.ToMachineOrder(number.BigEndian);
        Hdf5Storage storage = chunks is { IsComplete: false }
            ? new(FillValue(), HasMissingChunks: true, chunks.IsMissing)
            : new(FillValue(), HasMissingChunks: false, _ => false);
        return ToArray(Shape(dataset, columnMajor), columnMajor, numbers, storage);
    }

    private void RequireSoundLayout()
    {
        if (dataset.Layout.Class == H5DataLayoutClass.VirtualStorage || Hdf5Internals.HasExternalStorage(dataset))
        {
            throw new ArrayFileException(
                "The dataset is virtual or keeps its data in other files. Copy it into a plain dataset."
            );
        }

        ulong[] lengths = dataset.Space.Dimensions;
        bool exceedsMaximum = lengths.Zip(dataset.Space.MaxDimensions).Any(axis => axis.First > axis.Second);
        if (lengths.Length > ArraySize.MaxAxes || exceedsMaximum)
        {
            throw ArrayFileException.Damaged("a dataset is larger than its own maximum size");
        }

        if (Hdf5Internals.SingleChunkBytes(dataset) > (ulong)stream.Length)
        {
            throw ArrayFileException.Damaged("a chunk is larger than the file");
        }

        ulong[] chunk = ChunkShape();
        if (chunk.Length != lengths.Length || chunk.Any(length => length is 0 or > int.MaxValue))
        {
            throw ArrayFileException.Damaged("a dataset's chunks do not fit its shape");
        }
    }

    private ulong[] ChunkShape() =>
        IsChunked ? [.. dataset.Layout.Chunks] : Array.ConvertAll(dataset.Space.Dimensions, _ => 1UL);

    private NumericArray ToArray(long[] shape, bool columnMajor, NumberBuffer numbers, Hdf5Storage? storage)
    {
        NumericArray.Part real = new(numbers, number.RealOffset, number.Parts);
        NumericArray.Part? imaginary = number.ImaginaryOffset is { } offset ? new(numbers, offset, number.Parts) : null;
        return new(shape, columnMajor, real, imaginary) { Storage = storage };
    }

    private Complex FillValue()
    {
        if (dataset.FillValue.Value is not { } bytes || bytes.Length != dataset.Type.Size)
        {
            return Complex.Zero;
        }

        NumberBuffer numbers = number.Type.Read(new MemoryStream(bytes), number.Parts, number.BigEndian);
        Complex[] value = new Complex[1];
        ToArray([1], columnMajor: false, numbers, storage: null).Read(0, 1, value);
        return value[0];
    }

    private void ReadBlocks(ulong[] lengths, ChunkMap? chunks, NumberBuffer numbers)
    {
        ulong[] block = ChunkShape();
        long chunkEntries = ArraySize.Require([.. block.Select(length => (long)length)], dataset.Type.Size, Capacity);
        byte[] absentChunk = chunks is { IsComplete: false } ? new byte[chunkEntries * dataset.Type.Size] : [];
        Enlarge(block, chunkEntries * dataset.Type.Size, lengths);

        int numbersPerRow = lengths.Skip(1).Aggregate(number.Parts, (product, length) => product * (int)length);
        ulong[] start = new ulong[lengths.Length];
        do
        {
            ulong[] size = [.. block.Select((length, axis) => Math.Min(length, lengths[axis] - start[axis]))];
            dataset.Read(
                new H5DatasetAccess(ChunkCache: new BlockCache(chunks, absentChunk, stream)),
                numbers.Bytes((int)start[0] * numbersPerRow, (int)size[0] * numbersPerRow),
                fileSelection: new HyperslabSelection(size.Length, start, size),
                memorySelection: new HyperslabSelection(size.Length, [0, .. start[1..]], size),
                memoryDims: [size[0], .. lengths[1..]]
            );
        } while (Advance(start, block, lengths));
    }

    /// <summary>Turns one chunk into as many as fit a block, the last axis first.</summary>
    private static void Enlarge(ulong[] block, long bytes, ulong[] lengths)
    {
        for (int axis = block.Length - 1; axis >= 0; axis--)
        {
            long chunksAlong = (long)((lengths[axis] + block[axis] - 1) / block[axis]);
            long chunks = Math.Clamp(BlockBytes / bytes, 1, chunksAlong);
            block[axis] *= (ulong)chunks;
            bytes *= chunks;
        }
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

    // PureHDF walks a selection row by row, and its own cache of 1 MiB would inflate the same chunks for each row.
    private sealed class BlockCache(ChunkMap? map, byte[] absentChunk, GuardedStream stream) : IReadingChunkCache
    {
        private readonly Dictionary<ulong, Memory<byte>> _chunks = [];

        public Memory<byte> GetChunk(ulong chunkIndex, Func<Memory<byte>> chunkReader)
        {
            if (map?.IsWritten(chunkIndex) == false)
            {
                return absentChunk;
            }

            if (!_chunks.TryGetValue(chunkIndex, out Memory<byte> chunk))
            {
                stream.RenewAllowance();
                chunk = chunkReader();
                _chunks[chunkIndex] = chunk;
            }

            return chunk;
        }
    }
}
