namespace Noma.Formats.Matlab;

/// <summary>
/// Writes a MAT file in bounded memory. Its first axis runs fastest, so each block of layers is scattered over the
/// file, in one run for each number of a layer.
/// </summary>
internal static class Mat5StackWriter
{
    private const int BlockBytes = 16 << 20;

    /// <summary>Whether the array stays under the format's limit of 2 GiB.</summary>
    public static bool Fits(StackedArray array) => array.Bytes <= Mat5Writer.MaxDataBytes;

    /// <param name="path">Replaced whole or not at all.</param>
    /// <param name="arrays">With as many layers each.</param>
    /// <param name="layers">In turn, one of each array.</param>
    public static void Write(string path, IReadOnlyList<StackedArray> arrays, IEnumerable<double[][]> layers) =>
        AtomicFile.Write(path, stream =>
        {
            int layerBytes = arrays.Sum(array => sizeof(double) * array.Parts * array.EntriesInLayer);
            int blockLength = Math.Clamp(BlockBytes / layerBytes, 1, arrays[0].Layers);
            long[][] starts = Mat5Writer.WriteEmpty(stream, arrays);
            Block[] blocks = [.. arrays.Zip(starts, (array, own) => new Block(stream, array, own, blockLength))];
            foreach (double[][] layer in layers)
            {
                for (int index = 0; index < blocks.Length; index++)
                {
                    blocks[index].Add(layer[index]);
                }
            }
        });

    /// <summary>One array's layers that wait to be written.</summary>
    private sealed class Block(Stream stream, StackedArray array, long[] partStarts, int length)
    {
        private readonly int[] _places = array.ColumnMajorPlaces();
        private readonly double[] _runs = new double[length * array.Parts * array.EntriesInLayer];
        private int _written;
        private int _waiting;

        public void Add(double[] layer)
        {
            for (int number = 0; number < layer.Length; number++)
            {
                _runs[number * length + _waiting] = layer[number];
            }

            _waiting++;
            if (_waiting == length || _written + _waiting == array.Layers)
            {
                Scatter();
                _written += _waiting;
                _waiting = 0;
            }
        }

        private void Scatter()
        {
            for (int part = 0; part < array.Parts; part++)
            {
                for (int entry = 0; entry < _places.Length; entry++)
                {
                    int number = array.Parts * _places[entry] + part;
                    stream.Position = partStarts[part] + ((long)entry * array.Layers + _written) * array.PartBytes;
                    stream.Write(array.BytesOf(_runs.AsSpan(number * length, _waiting)));
                }
            }
        }
    }
}
