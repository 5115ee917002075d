using MathNet.Numerics.IntegralTransforms;

namespace Noma.Core.Solvers.Codebook;

/// <summary>
/// The spectrum of a <see cref="DirectionGrid"/> by zero-padded DFTs, which are slow. Where two directions have the
/// same gain, as mirror images do for a real channel, rounding chooses. Stored results rest on the rounding of these.
/// </summary>
internal static class PlainSpectrum
{
    /// <summary>A panel takes hundreds of DFTs, and along a side up to this long it sums them.</summary>
    private const int MaxSummedSide = 48;

    /// <summary>As <see cref="DirectionGrid.Spectrum"/>.</summary>
    public static void Of(Complex[] h, AntennaArray array, Span<Complex> spectrum)
    {
        Complex[][] alongZ = [.. h.Chunk(array.Rows).Select(DftAlong(array.Rows, array))];
        Func<Complex[], Complex[]> dftY = DftAlong(array.Columns, array);
        int binsZ = alongZ[0].Length;
        for (int z = 0; z < binsZ; z++)
        {
            foreach ((int y, Complex bin) in dftY(Array.ConvertAll(alongZ, bins => bins[z])).Index())
            {
                spectrum[y * binsZ + z] = bin;
            }
        }
    }

    private static Func<Complex[], Complex[]> DftAlong(int side, AntennaArray array)
    {
        int bins = side == 1 ? 1 : OversampledDft.Oversampling * side;
        if (side > 1 && (side == array.Antennas || side > MaxSummedSide))
        {
            return sequence => ByFft([.. sequence, .. new Complex[bins - side]]);
        }

        Complex[] steps = [.. Enumerable.Range(0, bins).Select(bin => Phasor.OfHalfTurns(-2.0 * bin / bins))];
        return sequence => Array.ConvertAll(steps, step => ByHorner(sequence, step));
    }

    private static Complex[] ByFft(Complex[] padded)
    {
        Fourier.Forward(padded, FourierOptions.Matlab);
        return padded;
    }

    private static Complex ByHorner(Complex[] sequence, Complex step)
    {
        Complex sum = Complex.Zero;
        for (int n = sequence.Length - 1; n >= 0; n--)
        {
            sum = sum * step + sequence[n];
        }

        return sum;
    }
}
