using System.IO.Compression;

namespace Noma.Formats.NumPy;

/// <summary>
/// Writes NumPy's files in bounded memory. The first array goes straight to its place. The others wait in temporary
/// files, since an archive takes one member after another.
/// </summary>
internal sealed class NumPyStackWriter : IDisposable
{
    private readonly IReadOnlyList<StackedArray> _arrays;
    private readonly List<Stream> _waiting = [];

    private NumPyStackWriter(IReadOnlyList<StackedArray> arrays) => _arrays = arrays;

    /// <param name="path">Replaced whole or not at all.</param>
    /// <param name="arrays">With as many layers each.</param>
    /// <param name="layers">In turn, one of each array.</param>
    public static void WriteNpz(string path, IReadOnlyList<StackedArray> arrays, IEnumerable<double[][]> layers)
    {
        using NumPyStackWriter writer = new(arrays);
        AtomicFile.Write(path, stream =>
        {
            using ZipArchive archive = new(stream, ZipArchiveMode.Create);
            using (Stream first = Open(archive, arrays[0]))
            {
                writer.WriteFirst(first, layers, path);
            }

            writer.WriteOthers(archive);
        });
    }

    /// <summary>A <c>.npy</c> holds only the first array, so any others go into a <c>.npz</c> of their own.</summary>
    public static void WriteNpy(
        string path,
        string othersPath,
        IReadOnlyList<StackedArray> arrays,
        IEnumerable<double[][]> layers
    )
    {
        using NumPyStackWriter writer = new(arrays);
        AtomicFile.Write(path, stream => writer.WriteFirst(stream, layers, path));
        if (arrays.Count > 1)
        {
            AtomicFile.Write(othersPath, stream =>
            {
                using ZipArchive archive = new(stream, ZipArchiveMode.Create);
                writer.WriteOthers(archive);
            });
        }
    }

    public void Dispose() => _waiting.ForEach(stream => stream.Dispose());

    // Random numbers do not compress.
    private static Stream Open(ZipArchive archive, StackedArray array) =>
        NpzWriter.OpenMember(archive, array.Name, CompressionLevel.NoCompression);

    private static void WriteHeader(Stream stream, StackedArray array)
    {
        string order = BitConverter.IsLittleEndian ? "<" : ">";
        string type = array.Kind switch
        {
            EntryKind.Flag => "|b1",
            EntryKind.Complex => $"{order}c16",
            _ => $"{order}f8",
        };
        NpyHeader.Write(stream, type, array.Shape);
    }

    private void WriteFirst(Stream first, IEnumerable<double[][]> layers, string path)
    {
        // Beside the target, since the system's temporary folder may lie in memory.
        string folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        while (_waiting.Count < _arrays.Count - 1)
        {
            _waiting.Add(File.Create(AtomicFile.TemporaryIn(folder), 1 << 16, FileOptions.DeleteOnClose));
        }

        Stream[] streams = [first, .. _waiting];
        for (int index = 0; index < streams.Length; index++)
        {
            WriteHeader(streams[index], _arrays[index]);
        }

        foreach (double[][] layer in layers)
        {
            for (int index = 0; index < streams.Length; index++)
            {
                streams[index].Write(_arrays[index].BytesOf(layer[index]));
            }
        }
    }

    private void WriteOthers(ZipArchive archive)
    {
        foreach ((StackedArray array, Stream waiting) in _arrays.Skip(1).Zip(_waiting))
        {
            using Stream member = Open(archive, array);
            waiting.Position = 0;
            waiting.CopyTo(member);
        }
    }
}
