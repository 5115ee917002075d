using System.Collections;
using PureHDF.Selections;
using PureHDF.VOL.Native;

namespace Noma.Formats.Hdf5;

/// <summary>Which chunks of a dataset are in the file.</summary>
internal sealed class ChunkMap
{
    private const long MaxChunks = 1 << 24;

    private readonly long[] _lengths;
    private readonly long[] _chunk;
    private readonly long[] _chunksAlong;
    private readonly BitArray _isWritten;

    public ChunkMap(NativeDataset dataset, GuardedStream stream)
    {
        _lengths = Hdf5DatasetLoader.Shape(dataset, columnMajor: false);
        _chunk = Array.ConvertAll(dataset.Layout.Chunks, length => (long)length);
        _chunksAlong = [.. _lengths.Select((length, axis) => ((length - 1) / _chunk[axis]) + 1)];
        long chunks = ArraySize.Count(_chunksAlong);
        if (chunks > MaxChunks)
        {
            throw new ArrayFileException(
                $"The dataset has {chunks} chunks, past the limit of {MaxChunks}. Save it with larger chunks."
            );
        }

        _isWritten = new((int)chunks);
        if (Hdf5Internals.HasStorage(dataset))
        {
            // PureHDF shows its chunk index only during a read, so this reads one entry.
            ulong[] one = Array.ConvertAll(_lengths, _ => 1UL);
            dataset.Read(
                new H5DatasetAccess(ChunkCache: new Probe(dataset.Type.Size, reader => Scan(reader, stream))),
                new byte[dataset.Type.Size].AsSpan(),
                fileSelection: new HyperslabSelection(one.Length, new ulong[one.Length], one),
                memorySelection: new HyperslabSelection(0, 1),
                memoryDims: [1]
            );
        }
    }

    public long WrittenChunks { get; private set; }

    /// <summary>The length of the first axis up to the end of the last chunk that was written.</summary>
    public long WrittenRows { get; private set; }

    public bool IsComplete => WrittenChunks == _isWritten.Length;

    public bool IsWritten(ulong chunk) => _isWritten[(int)chunk];

    public bool IsMissing(long entry)
    {
        long chunk = 0;
        long chunkStride = 1;
        for (int axis = _lengths.Length - 1; axis >= 0; axis--)
        {
            chunk += entry % _lengths[axis] / _chunk[axis] * chunkStride;
            chunkStride *= _chunksAlong[axis];
            entry /= _lengths[axis];
        }

        return !_isWritten[(int)chunk];
    }

    private void Scan(Delegate chunkReader, GuardedStream stream)
    {
        Func<ulong, bool> isInFile = Hdf5Internals.ChunkIndexBehind(chunkReader);
        long chunksPerRow = _isWritten.Length / _chunksAlong[0];
        for (int chunk = 0; chunk < _isWritten.Length; chunk++)
        {
            stream.RenewAllowance();
            if (isInFile((ulong)chunk))
            {
                _isWritten[chunk] = true;
                WrittenChunks++;
                WrittenRows = Math.Min(((chunk / chunksPerRow) + 1) * _chunk[0], _lengths[0]);
            }
        }
    }

    private sealed class Probe(int entryBytes, Action<Delegate> inspect) : IReadingChunkCache
    {
        public Memory<byte> GetChunk(ulong chunkIndex, Func<Memory<byte>> chunkReader)
        {
            inspect(chunkReader);
            return new byte[entryBytes];
        }
    }
}
