using MathNet.Numerics;
using Noma.Core.Beamforming;

namespace Noma.Core.Solvers;

/// <summary>
/// The array's steering vectors, as the network can set them: those of its DFT, oversampled 16 times along each side,
/// that point in a real direction. The vector of bin (b_y, b_z) has the entries
/// exp(j2π·(column·b_y / 16·columns + row·b_z / 16·rows)). A half-wavelength line has all 16N, with θ = i/(8N) − 1.
/// </summary>
internal sealed class SteeringCodebook
{
    private const int Oversampling = 16;

    /// <summary>A panel takes hundreds of DFTs, and along a side up to this long it sums them.</summary>
    private const int MaxSummedSide = 48;

    private readonly AnalogNetwork _network;
    private readonly AntennaArray _array;
    private readonly PaddedDft _dftY;
    private readonly PaddedDft _dftZ;

    /// <summary>By rising sin θ·sin φ, since of equal gains the first wins.</summary>
    private readonly Bin[] _bins;

    /// <summary>exp(j2πi / 16N) on the phase grid. Every entry of every vector is one of these.</summary>
    private readonly Complex[] _phasors;

    public SteeringCodebook(AnalogNetwork network, AntennaArray array)
    {
        _network = network;
        _array = array;
        _dftY = DftAlong(array.Columns);
        _dftZ = DftAlong(array.Rows);
        _bins =
        [
            .. ByAngle(_dftY.Bins).SelectMany(_ => ByAngle(_dftZ.Bins), (y, z) => new Bin(y, z)).Where(IsDirection),
        ];
        _phasors = new Complex[Oversampling * network.Antennas];
        for (int i = 0; i < _phasors.Length; i++)
        {
            _phasors[i] = network.NearestPhasor(Phasor.OfHalfTurns(2.0 * i / _phasors.Length));
        }
    }

    /// <summary>The column of the analog precoder that gives a channel the largest gain from one chain.</summary>
    public Complex[] BestColumn(Vector<Complex> channel, int chain)
    {
        int first = _network.FirstAntenna(chain);
        Complex[] wired = channel.SubVector(first, _network.AntennasPerChain).ToArray();
        int firstRow = first % _array.Rows;
        Bin best = BestBin(wired, firstRow);
        Complex[] vector = new Complex[_network.Antennas];
        for (int n = 0; n < wired.Length; n++)
        {
            (int column, int row) = Math.DivRem(firstRow + n, _array.Rows);
            vector[first + n] = _network.Modulus * _phasors[PhasorOf(best, column, row)];
        }

        return vector;
    }

    private static IEnumerable<int> ByAngle(int bins) => Enumerable.Range(1, bins).Select(i => (i + bins / 2) % bins);

    private PaddedDft DftAlong(int side) =>
        side == 1
            ? new(bins: 1, byFft: false)
            : new(Oversampling * side, byFft: side == _array.Antennas || side > MaxSummedSide);

    /// <summary>The steps between neighbours are spacing·y and spacing·z turns, for a unit vector's y and z.</summary>
    private bool IsDirection(Bin bin)
    {
        double turnsY = (double)Math.Min(bin.Y, _dftY.Bins - bin.Y) / _dftY.Bins;
        double turnsZ = (double)Math.Min(bin.Z, _dftZ.Bins - bin.Z) / _dftZ.Bins;
        return turnsY * turnsY + turnsZ * turnsZ <= _array.Spacing * _array.Spacing;
    }

    /// <summary>With quantised phases, the best of the 16N that are best before rounding: all, on a line.</summary>
    private Bin BestBin(Complex[] wired, int firstRow)
    {
        IEnumerable<Bin> candidates = _bins;
        if (_network.PhaseBits == 0 || _bins.Length > _phasors.Length)
        {
            Complex[][] spectrum = Spectrum(wired, firstRow);
            double ContinuousGain(Bin bin) => spectrum[bin.Z][bin.Y].MagnitudeSquared();
            if (_network.PhaseBits == 0)
            {
                return _bins.MaxBy(ContinuousGain);
            }

            candidates = _bins.OrderByDescending(ContinuousGain).Take(_phasors.Length);
        }

        return candidates.MaxBy(bin => QuantisedGain(bin, wired, firstRow));
    }

    /// <summary>aᴴh for each bin's vector a, as [b_z][b_y].</summary>
    private Complex[][] Spectrum(Complex[] wired, int firstRow)
    {
        Complex[][] columns = [.. Enumerable.Range(0, _array.Columns).Select(_ => new Complex[_array.Rows])];
        for (int n = 0; n < wired.Length; n++)
        {
            (int column, int row) = Math.DivRem(firstRow + n, _array.Rows);
            columns[column][row] = wired[n];
        }

        Complex[][] alongZ = Array.ConvertAll(columns, _dftZ.Of);
        return [.. Enumerable.Range(0, _dftZ.Bins).Select(z => _dftY.Of(Array.ConvertAll(alongZ, bins => bins[z])))];
    }

    /// <summary>|hᴴa|² for a bin's vector a. With quantised phases that is no DFT, so it is summed directly.</summary>
    private double QuantisedGain(Bin bin, Complex[] wired, int firstRow)
    {
        Complex[] phasors = _phasors;
        int rows = _array.Rows;
        int rowStep = bin.Z * _array.Columns;

        // From the top of one column to the foot of the next.
        int columnStep = Euclid.Modulus(PhasorOf(bin, 1, 0) - PhasorOf(bin, 0, rows - 1), phasors.Length);
        int index = PhasorOf(bin, 0, firstRow);
        int row = firstRow;
        Complex sum = Complex.Zero;
        foreach (Complex entry in wired)
        {
            sum += entry.Conjugate() * phasors[index];
            row = row + 1 < rows ? row + 1 : 0;
            index += row == 0 ? columnStep : rowStep;

            // Modulo 16N, without a division.
            index -= index < phasors.Length ? 0 : phasors.Length;
        }

        return sum.MagnitudeSquared();
    }

    /// <summary>The place of one entry among the phasors. A chain's first column counts as 0.</summary>
    private int PhasorOf(Bin bin, int column, int row) =>
        (column * bin.Y * _array.Rows + row * bin.Z * _array.Columns) % _phasors.Length;

    private readonly record struct Bin(int Y, int Z);
}
