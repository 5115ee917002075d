using System.Numerics;

namespace Noma.Formats.Hdf5;

/// <summary>
/// Which entries of a dataset were never written. HDF5 stores no chunk that nothing was written to, and shows the
/// fill value for whatever else was left out.
/// </summary>
/// <param name="Fill">Zero unless the writer chose another.</param>
/// <param name="HasMissingChunks">True where some chunk is not in the file.</param>
/// <param name="IsMissing">Whether a stored entry lies in such a chunk. Those entries must not be read.</param>
internal sealed record Hdf5Storage(Complex Fill, bool HasMissingChunks, Func<long, bool> IsMissing)
{
    /// <summary>For a complex array whose parts are two datasets.</summary>
    public Hdf5Storage WithImaginary(Hdf5Storage other) =>
        new(new Complex(Fill.Real, other.Fill.Real), HasMissingChunks || other.HasMissingChunks, entry =>
            IsMissing(entry) || other.IsMissing(entry)
        );
}
