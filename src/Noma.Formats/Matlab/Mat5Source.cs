using System.IO.Compression;

namespace Noma.Formats.Matlab;

/// <summary>
/// Serves the arrays in one top-level variable. A compressed one can only be read from its start, so stacking its
/// cells would take quadratic time; from the second array on it is held inflated.
/// </summary>
internal sealed class Mat5Source(Mat5Extent extent)
{
    private Mat5Extent _extent = extent;

    // The first load has then checked the inflated length and the checksum.
    private bool _wasLoaded;

    public NumericArray Load(Func<Mat5Extent, NumericArray> read)
    {
        if (_wasLoaded && _extent.Compressed)
        {
            _extent.File.Position = _extent.Start;
            using ZLibStream content = new(_extent.File, CompressionMode.Decompress, leaveOpen: true);
            MemoryStream inflated = new();
            content.CopyTo(inflated);

            // Octave overstates some sizes, so the bound stays the one for compressed data.
            _extent = new(inflated, 0, _extent.Size * ArraySize.MaxDeflateRatio, Compressed: false, _extent.BigEndian);
        }

        NumericArray array = read(_extent);
        _wasLoaded = true;
        return array;
    }
}
