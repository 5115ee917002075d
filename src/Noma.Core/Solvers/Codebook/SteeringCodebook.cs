using System.Runtime.CompilerServices;
using MathNet.Numerics;
using MathNet.Numerics.Statistics;
using Noma.Core.Beamforming;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Codebook;

/// <summary>
/// The array's steering vectors, as the network can set them: those of a <see cref="DirectionGrid"/> that point in a
/// real direction. A half-wavelength line has all 16N, with θ = i/(8N) − 1.
/// </summary>
internal sealed class SteeringCodebook
{
    /// <summary>Gains within this factor are equal but for the spectrum's rounding.</summary>
    private const double Tie = 1 - 1e-12;

    /// <summary>One order of a <see cref="RoundingSeries"/> costs about as much as so many antennas of a sum.</summary>
    private const int AntennasPerOrder = 8;

    /// <summary>Building one costs more than searching it, and a worker solves many draws for one array.</summary>
    [ThreadStatic]
    private static SteeringCodebook? _latest;

    private readonly AnalogNetwork _network;
    private readonly AntennaArray _array;
    private readonly DirectionGrid _grid;

    /// <summary>exp(j2πi / 16N) on the phase grid. Every entry of every vector is one of these.</summary>
    private readonly Complex[] _phasors;

    /// <summary>Of the orders 1, 2, 4 and so on, while they are cheaper than the sum that they bound.</summary>
    private readonly List<RoundingSeries> _series = [];

    private SteeringCodebook(AnalogNetwork network, AntennaArray array)
    {
        _network = network;
        _array = array;
        _grid = new DirectionGrid(array);
        _phasors = new Complex[OversampledDft.Oversampling * network.Antennas];
        for (int i = 0; i < _phasors.Length; i++)
        {
            _phasors[i] = network.NearestPhasor(Phasor.OfHalfTurns(2.0 * i / _phasors.Length));
        }

        for (int order = 1; network.PhaseBits > 0 && order * AntennasPerOrder <= network.AntennasPerChain; order *= 2)
        {
            _series.Add(new RoundingSeries(_grid, 1 << network.PhaseBits, order));
        }
    }

    /// <summary>Whether there are more than the 16N vectors that are tried on a phase grid.</summary>
    private bool HasShortlist => _grid.Directions.Length > _phasors.Length;

    public static SteeringCodebook For(AnalogNetwork network, AntennaArray array)
    {
        if (_latest is null || Shape(_latest._network, _latest._array) != Shape(network, array))
        {
            _latest = new SteeringCodebook(network, array);
        }

        return _latest;

        static (int, int, int, int, double) Shape(AnalogNetwork network, AntennaArray array) =>
            (network.Antennas, network.AntennasPerChain, network.PhaseBits, array.Rows, array.Spacing);
    }

    /// <summary>The weights that give a channel the largest gain from one chain, at its own antennas.</summary>
    /// <param name="wired">The channel at those antennas.</param>
    /// <param name="chain">Which.</param>
    [MethodImpl(Jit.Kernel)]
    public Complex[] BestWeights(Complex[] wired, int chain)
    {
        int firstRow = _network.FirstAntenna(chain) % _array.Rows;
        using Rented<Complex> spectrum = new(_grid.Bins);
        Spectrum(wired, firstRow, spectrum.Span);
        (int best, bool isTied) = Strongest(spectrum.Span, isOneColumn: firstRow + wired.Length <= _array.Rows);

        // On a phase grid the spectrum decides only a shortlist and its order, and there any mirror images may tie.
        bool isReal = Array.TrueForAll(wired, entry => entry.Imaginary == 0);
        if (_network.PhaseBits == 0 ? isTied : HasShortlist && (isTied || isReal))
        {
            Complex[] atAntennas = new Complex[_network.Antennas];
            wired.CopyTo(atAntennas, firstRow);
            PlainSpectrum.Of(atAntennas, _array, spectrum.Span);
            best = Strongest(spectrum.Span, isOneColumn: false).Bin;
        }

        if (_network.PhaseBits > 0)
        {
            best = StrongestAfterRounding(wired, firstRow, spectrum.Span, best);
        }

        Complex[] weights = new Complex[wired.Length];
        PhasorWalk walk = new(this, best, firstRow);
        for (int n = 0; n < weights.Length; n++)
        {
            weights[n] = walk.Next().Times(_network.Modulus);
        }

        return weights;
    }

    /// <summary>A chain's first column counts as 0.</summary>
    private void Spectrum(ReadOnlySpan<Complex> wired, int firstRow, Span<Complex> spectrum)
    {
        using Rented<Complex> atAntennas = new(_network.Antennas);
        atAntennas.Span.Clear();
        wired.CopyTo(atAntennas.Span[firstRow..]);
        _grid.Spectrum(atAntennas.Span, spectrum);
    }

    /// <summary>The first bin of the highest gain, and whether another vector has that gain too.</summary>
    /// <param name="spectrum">Of the channel.</param>
    /// <param name="isOneColumn">Whether the chain's antennas lie in one column, so that b_y changes no vector.</param>
    [MethodImpl(Jit.Kernel)]
    private (int Bin, bool IsTied) Strongest(ReadOnlySpan<Complex> spectrum, bool isOneColumn)
    {
        int best = _grid.Directions[0];
        double highest = 0;
        double runnerUp = 0;
        foreach (int bin in _grid.Directions)
        {
            double gain = spectrum[bin].Power();
            if (gain > Tie * highest)
            {
                bool isSameVector = isOneColumn && (bin - best) % _grid.BinsZ == 0;
                runnerUp = isSameVector ? runnerUp : Math.Max(runnerUp, Math.Min(gain, highest));
                best = gain > highest ? bin : best;
                highest = Math.Max(highest, gain);
            }
        }

        return (best, runnerUp > Tie * highest);
    }

    /// <summary>
    /// The best of the 16N that are best before rounding: of all, on a line. A sum over the antennas for each would
    /// take 16N² steps, so ever closer bounds first rule out those that cannot reach the gain of a good one.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private int StrongestAfterRounding(Complex[] wired, int firstRow, ReadOnlySpan<Complex> spectrum, int good)
    {
        using Rented<Complex> ofModuli = new(_grid.Bins);
        Spectrum(Array.ConvertAll(wired, entry => (Complex)Math.Sqrt(entry.Power())), firstRow, ofModuli.Span);
        double sumOfModuli = ofModuli.Span[0].Real;
        if (sumOfModuli == 0)
        {
            return good;
        }

        using Rented<int> space = new(_grid.Directions.Length);
        Span<int> candidates = StrongestBeforeRounding(spectrum, space.Span);
        double reached = Math.Sqrt(RoundedGain(good, wired, firstRow));
        foreach (RoundingSeries series in _series)
        {
            // A looser bound would rule out next to none.
            if (series.MeanError * sumOfModuli < 0.6 * reached)
            {
                candidates = series.Sift(candidates, reached, spectrum, ofModuli.Span, ref good);
                reached = Math.Max(reached, Math.Sqrt(RoundedGain(good, wired, firstRow)));
            }
        }

        double bestGain = -1;
        foreach (int bin in candidates)
        {
            double gain = RoundedGain(bin, wired, firstRow);
            bool winsTie = gain == bestGain && HasShortlist && spectrum[bin].Power() > spectrum[good].Power();
            if (gain > bestGain || winsTie)
            {
                good = bin;
                bestGain = gain;
            }
        }

        return good;
    }

    /// <summary>The 16N strongest directions, in their own order.</summary>
    [MethodImpl(Jit.Kernel)]
    private Span<int> StrongestBeforeRounding(ReadOnlySpan<Complex> spectrum, Span<int> space)
    {
        int[] directions = _grid.Directions;
        directions.CopyTo(space);
        if (!HasShortlist)
        {
            return space;
        }

        // Zeros at the end do not change which gain is the 16N-th largest.
        using Rented<double> gains = new(directions.Length);
        Array.Clear(gains.Whole);
        for (int i = 0; i < directions.Length; i++)
        {
            gains.Whole[i] = spectrum[directions[i]].Power();
        }

        double minGain = ArrayStatistics.OrderStatisticInplace(gains.Whole, gains.Whole.Length - _phasors.Length + 1);
        int count = 0;
        foreach (int bin in directions)
        {
            space[count] = bin;
            count += spectrum[bin].Power() < minGain ? 0 : 1;
        }

        return space[..count];
    }

    /// <summary>|hᴴa|² for a bin's vector a on the phase grid.</summary>
    [MethodImpl(Jit.Kernel)]
    private double RoundedGain(int bin, Complex[] wired, int firstRow)
    {
        PhasorWalk walk = new(this, bin, firstRow);
        Complex sum = Complex.Zero;
        foreach (Complex entry in wired)
        {
            sum += entry.Conjugate() * walk.Next();
        }

        return sum.Power();
    }

    /// <summary>The entries of one bin's vector, antenna after antenna, without a division.</summary>
    private struct PhasorWalk
    {
        private readonly Complex[] _phasors;
        private readonly int _rows;
        private readonly int _rowStep;

        /// <summary>From the top of one column to the foot of the next.</summary>
        private readonly int _columnStep;
        private int _row;
        private int _index;

        [MethodImpl(Jit.Inline)]
        public PhasorWalk(SteeringCodebook codebook, int bin, int firstRow)
        {
            (int y, int z) = Math.DivRem(bin, codebook._grid.BinsZ);
            _phasors = codebook._phasors;
            _rows = codebook._array.Rows;
            _rowStep = z * codebook._array.Columns;
            _columnStep = Euclid.Modulus(y * _rows - (_rows - 1) * _rowStep, _phasors.Length);
            _row = firstRow;
            _index = firstRow * _rowStep % _phasors.Length;
        }

        [MethodImpl(Jit.Inline)]
        public Complex Next()
        {
            Complex phasor = _phasors[_index];
            _row = _row + 1 < _rows ? _row + 1 : 0;
            _index = DirectionGrid.Wrap(
                _index + (_row == 0 ? _columnStep : _rowStep) - _phasors.Length,
                _phasors.Length
            );
            return phasor;
        }
    }
}
