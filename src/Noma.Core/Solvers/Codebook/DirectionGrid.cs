using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Codebook;

/// <summary>
/// The bins of an array's DFT, oversampled 16 times along each side. Bin b_y·BinsZ + b_z stands for the vector a with
/// the entries exp(j2π·(column·b_y / BinsY + row·b_z / BinsZ)).
/// </summary>
internal sealed class DirectionGrid
{
    private readonly AntennaArray _array;

    // A side of one antenna has a single bin, and needs no DFT.
    private readonly OversampledDft? _dftY;
    private readonly OversampledDft? _dftZ;

    public DirectionGrid(AntennaArray array)
    {
        _array = array;
        _dftY = array.Columns > 1 ? new OversampledDft(array.Columns) : null;
        _dftZ = array.Rows > 1 ? new OversampledDft(array.Rows) : null;
        BinsY = _dftY?.Bins ?? 1;
        BinsZ = _dftZ?.Bins ?? 1;
        int[] alongZ = [.. ByAngle(BinsZ)];
        Directions = [.. from y in ByAngle(BinsY) from z in alongZ where IsDirection(y, z) select y * BinsZ + z];
    }

    public int BinsY { get; }

    public int BinsZ { get; }

    public int Bins => BinsY * BinsZ;

    /// <summary>The bins that point in a real direction, by rising sin θ·sin φ.</summary>
    public int[] Directions { get; }

    /// <summary>Adds one period to a negative index, without a branch.</summary>
    [MethodImpl(Jit.Inline)]
    public static int Wrap(int index, int period) => index + (period & (index >> 31));

    /// <summary>aᴴh for each bin's vector a, where h has an entry for each antenna.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Spectrum(ReadOnlySpan<Complex> h, Span<Complex> spectrum)
    {
        using Rented<Complex> scratch = new(Math.Max(_dftY?.ScratchLength ?? 0, _dftZ?.ScratchLength ?? 0));
        if (_dftY is not null && _dftZ is not null)
        {
            using Rented<Complex> alongY = new(_array.Rows * BinsY);
            TransformStrided(_dftY, h, stride: _array.Rows, alongY.Span, scratch.Span);
            TransformStrided(_dftZ, alongY.Span, stride: BinsY, spectrum, scratch.Span);
        }
        else if ((_dftY ?? _dftZ) is { } alongLine)
        {
            alongLine.Transform(h, spectrum, scratch.Span);
        }
        else
        {
            h.CopyTo(spectrum);
        }
    }

    /// <summary>Transforms each sequence whose entries lie a stride apart, one spectrum after another.</summary>
    [MethodImpl(Jit.Kernel)]
    private static void TransformStrided(
        OversampledDft dft,
        ReadOnlySpan<Complex> values,
        int stride,
        Span<Complex> spectra,
        Span<Complex> scratch
    )
    {
        Complex[] sequence = new Complex[values.Length / stride];
        for (int start = 0; start < stride; start++)
        {
            for (int i = 0; i < sequence.Length; i++)
            {
                sequence[i] = values[start + i * stride];
            }

            dft.Transform(sequence, spectra[(start * dft.Bins)..], scratch);
        }
    }

    private static IEnumerable<int> ByAngle(int bins) => Enumerable.Range(1, bins).Select(i => (i + bins / 2) % bins);

    /// <summary>The steps between neighbours are spacing·y and spacing·z turns, for a unit vector's y and z.</summary>
    private bool IsDirection(int y, int z)
    {
        double turnsY = (double)Math.Min(y, BinsY - y) / BinsY;
        double turnsZ = (double)Math.Min(z, BinsZ - z) / BinsZ;
        return turnsY * turnsY + turnsZ * turnsZ <= _array.Spacing * _array.Spacing;
    }
}
