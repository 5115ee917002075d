using System.Security.Cryptography;

namespace Noma.Formats;

/// <summary>
/// An open file of arrays, recognised by its content. Every fault in it surfaces as an
/// <see cref="ArrayFileException"/>.
/// </summary>
internal sealed class ArrayFile : IDisposable
{
    private readonly Stream _stream;
    private readonly (long Length, DateTime Written) _stampWhenOpened;
    private readonly Catalog _catalog;

    private ArrayFile(Stream stream)
    {
        _stream = stream;
        _stampWhenOpened = Stamp();
        _catalog = Guarded(() => FormatDetector.List(stream));
    }

    /// <inheritdoc cref="Catalog.Variables"/>
    public IReadOnlyList<ArrayVariable> Variables => _catalog.Variables;

    /// <inheritdoc cref="Catalog.Notes"/>
    public IReadOnlyList<string> Notes => _catalog.Notes;

    /// <inheritdoc cref="Catalog.FromMatlab"/>
    public bool FromMatlab => _catalog.FromMatlab;

    public string Format => _catalog.Format;

    public static ArrayFile Open(string path)
    {
        FileStream stream;
        try
        {
            stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string reason = error switch
            {
                _ when Directory.Exists(path) => "This is a folder, not a file.",
                FileNotFoundException or DirectoryNotFoundException => "There is no such file.",
                _ => $"The file cannot be opened: {error.Message}",
            };
            throw new ArrayFileException(reason, error);
        }

        return Open(stream);
    }

    /// <summary>Takes over the stream and closes it, also on failure.</summary>
    public static ArrayFile Open(Stream stream)
    {
        try
        {
            if (!stream.CanSeek)
            {
                throw new ArrayFileException("This is a pipe or a device. Save the data to a file first.");
            }

            return new ArrayFile(stream);
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    public NumericArray Load(ArrayVariable variable) => Guarded(variable.Loader);

    /// <summary>The SHA-256 of the file's bytes, the same bytes that any loaded array came from.</summary>
    public byte[] Hash() =>
        Guarded(() =>
        {
            _stream.Position = 0;
            return SHA256.HashData(new BufferedStream(_stream, 1 << 20));
        });

    public void Dispose() => _stream.Dispose();

    private (long, DateTime) Stamp() =>
        (_stream.Length, _stream is FileStream file ? File.GetLastWriteTimeUtc(file.SafeFileHandle) : default);

    private T Guarded<T>(Func<T> read)
    {
        try
        {
            T result = read();
            if (Stamp() != _stampWhenOpened)
            {
                throw new ArrayFileException(
                    "The file changed while it was being read. Wait until it is written, then try again."
                );
            }

            return result;
        }
        catch (EndOfStreamException error)
        {
            throw ArrayFileException.Damaged("it ends in the middle of its data", error);
        }
        catch (InvalidDataException error)
        {
            throw ArrayFileException.Damaged("its compressed data cannot be unpacked", error);
        }
        catch (IOException error)
        {
            throw new ArrayFileException($"The file cannot be read: {error.Message}", error);
        }
        catch (OutOfMemoryException error)
        {
            throw new ArrayFileException(
                "The data does not fit into the memory that this process may use. "
                    + "Save a part of it, or use single precision.",
                error
            );
        }
    }
}
