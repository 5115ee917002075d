using System.Runtime.CompilerServices;

namespace Noma.Formats.Hdf5;

/// <summary>
/// PureHDF trusts the addresses in a file, so a damaged one can send it round in circles. Each turn reads from this
/// stream, which ends the run once the reads exceed what the file could need or the stack runs low.
/// </summary>
internal sealed class GuardedStream(Stream file) : ReadOnlyStream
{
    // Headers are read more than once, but none of a sound file this often.
    private const int Rereads = 16;
    private const long MaxStructureBytes = 512 << 20;

    private readonly long _length = file.Length;
    private long _fullAllowance;
    private long _allowance;
    private bool _wordsAreSizes;

    public override bool CanSeek => true;

    public override long Length => _length;

    public override long Position
    {
        get => file.Position;
        set
        {
            if (value < 0 || value > _length)
            {
                throw new EndOfStreamException();
            }

            file.Position = value;
        }
    }

    /// <summary>True once a loop was found; nothing more can be read until the next <see cref="Run{T}"/>.</summary>
    public bool Exhausted => _allowance < 0;

    /// <summary>Runs one job of PureHDF's, which reports damage with exceptions of every type.</summary>
    /// <param name="job">Lists the file or loads one dataset.</param>
    /// <param name="readsData">True where the job may need the whole file, not just its structure.</param>
    /// <param name="wordsAreSizes">True where each 32-bit field read is a chunk's size or filter mask.</param>
    public T Run<T>(Func<T> job, bool readsData = false, bool wordsAreSizes = false)
    {
        _fullAllowance = Math.Min(_length * Rereads, MaxStructureBytes) + (readsData ? _length : 0) + (1 << 16);
        _allowance = _fullAllowance;
        _wordsAreSizes = wordsAreSizes;
        try
        {
            return job();
        }
        catch (Exception error) when (error is not ArrayFileException)
        {
            throw Explain(error);
        }
    }

    /// <summary>Each look-up of a chunk reads a part of the index again, so each gets the whole allowance.</summary>
    public void RenewAllowance() => _allowance = _fullAllowance;

    public static ArrayFileException Explain(Exception error)
    {
        Exception cause = error.GetBaseException();
        if (cause.Message.StartsWith("Could not find filter", StringComparison.Ordinal))
        {
            string filter = cause.Message.Split(". ")[0].Replace("\0", "", StringComparison.Ordinal);
            return new($"The HDF5 compression is not supported: {filter}. Save with gzip or no compression.", error);
        }

        return cause switch
        {
            ArrayFileException explained => explained,
            EndOfStreamException => ArrayFileException.Damaged("the HDF5 structure points past its end", error),
            OutOfMemoryException => new(
                "The HDF5 data does not fit into the memory that this process may use, or the file is damaged.",
                error
            ),
            _ => new(
                $"The HDF5 data is damaged or uses a feature that cannot be read ({cause.Message.TrimEnd('.')}). "
                    + "Copy the file again, or save it as .npy or with -v7.",
                error
            ),
        };
    }

    public void CheckAllocation(int bytes)
    {
        if (bytes < 0 || bytes > _length - file.Position)
        {
            throw new EndOfStreamException();
        }
    }

    public void CheckWord(uint word)
    {
        if (_wordsAreSizes && word > _length)
        {
            throw ArrayFileException.Damaged("a chunk is larger than the file");
        }
    }

    public override int Read(Span<byte> buffer)
    {
        CheckAllocation(buffer.Length);
        _allowance = RuntimeHelpers.TryEnsureSufficientExecutionStack() ? _allowance - buffer.Length : -1;
        if (Exhausted)
        {
            throw ArrayFileException.Damaged("the HDF5 structure loops");
        }

        return file.Read(buffer);
    }
}
