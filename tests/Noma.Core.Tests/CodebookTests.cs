using System.Numerics;
using Noma.Core.Beamforming;
using Noma.Core.Numerics;
using Noma.Core.Solvers.Codebook;

namespace Noma.Core.Tests;

/// <summary>The fast search of the steering codebook, against plain sums over every vector.</summary>
public class CodebookTests
{
    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 1)]
    [InlineData(3, 3)]
    [InlineData(43, 1)]
    [InlineData(64, 1)]
    [InlineData(641, 1)]
    [InlineData(35, 5)]
    public void The_spectrum_is_the_plain_sum(int antennas, int rows)
    {
        AntennaArray array = new(antennas, rows);
        DirectionGrid grid = new(array);
        Complex[] h = Channel(antennas, kind: 0, new RandomStream(3));
        Complex[] spectrum = new Complex[grid.Bins];
        Complex[] plain = new Complex[grid.Bins];

        grid.Spectrum(h, spectrum);
        PlainSpectrum.Of(h, array, plain);

        for (int bin = 0; bin < grid.Bins; bin += 1 + antennas / 100)
        {
            Complex sum = Product(Steering(grid, array, bin, 0, antennas), h);
            Assert.InRange((spectrum[bin] - sum).Magnitude, 0, 1e-13 * h.Sum(entry => entry.Magnitude));
            Assert.InRange((plain[bin] - sum).Magnitude, 0, 1e-9);
        }
    }

    [Theory]
    [InlineData(24, 1, 1)]
    [InlineData(37, 1, 2)]
    [InlineData(12, 3, 3)]
    public void The_series_misses_a_rounded_vectors_amplitude_by_no_more_than_its_bound(
        int antennas,
        int rows,
        int bits
    )
    {
        AntennaArray array = new(antennas, rows);
        AnalogNetwork network = new(antennas, 1, phaseBits: bits);
        DirectionGrid grid = new(array);
        RandomStream random = new(4);
        for (int trial = 0; trial < 8; trial++)
        {
            RoundingSeries series = new(grid, 1 << bits, order: 1 << (trial / 2));
            Complex[] h = Channel(antennas, trial % 3, random);
            Complex[] spectrum = new Complex[grid.Bins];
            Complex[] ofModuli = new Complex[grid.Bins];
            grid.Spectrum(h, spectrum);
            grid.Spectrum([.. h.Select(entry => entry.Magnitude)], ofModuli);
            foreach (int bin in grid.Directions)
            {
                Complex[] rounded = [.. Steering(grid, array, bin, 0, antennas).Select(network.NearestPhasor)];

                (double estimate, double maxError) = series.At(bin, spectrum, ofModuli);

                Assert.InRange(Product(rounded, h).Magnitude, estimate - maxError, estimate + maxError);
            }
        }
    }

    [Theory]
    [InlineData(1, 1, 0.5, 0, 1)]
    [InlineData(67, 1, 0.5, 0, 1)]
    [InlineData(67, 1, 0.5, 1, 1)]
    [InlineData(96, 1, 0.3, 2, 1)]
    [InlineData(64, 1, 0.5, 16, 1)]
    [InlineData(90, 1, 0.5, 3, 3)]
    [InlineData(30, 5, 0.5, 0, 3)]
    [InlineData(24, 3, 0.7, 2, 1)]
    [InlineData(36, 4, 0.5, 2, 2)]
    public void The_search_finds_the_best_vector(int antennas, int rows, double spacing, int bits, int chains)
    {
        AntennaArray array = new(antennas, rows, spacing);
        AnalogNetwork network = new(antennas, chains, Architecture.SubConnected, bits);
        DirectionGrid grid = new(array);
        int chain = chains / 2;
        int wired = network.AntennasPerChain;
        int firstRow = network.FirstAntenna(chain) % rows;
        (Complex[] Exact, Complex[] Rounded)[] vectors = grid
            .Directions.Select(bin => Steering(grid, array, bin, firstRow, wired))
            .Select(a => (Exact: a, Rounded: a.Select(network.NearestPhasor).ToArray()))
            .ToArray();
        RandomStream random = new(5);
        for (int trial = 0; trial < 30; trial++)
        {
            Complex[] h = trial == 0 ? new Complex[wired] : Channel(wired, trial % 3, random);
            double best = vectors
                .OrderByDescending(a => Product(a.Exact, h).Magnitude)
                .Take(16 * antennas)
                .Max(a => Product(a.Rounded, h).Magnitude);

            Complex[] weights = SteeringCodebook.For(network, array).BestWeights(h, chain);

            Assert.Equal(best * network.Modulus, Product(weights, h).Magnitude, 1e-10);
        }
    }

    /// <summary>Without directions, with four paths, or on one antenna, which makes all gains equal.</summary>
    private static Complex[] Channel(int antennas, int kind, RandomStream random) =>
        kind switch
        {
            0 => [.. Enumerable.Range(0, antennas).Select(_ => random.NextComplexGaussian())],
            1 => [.. Examples.Nlos.Draw(1, antennas, random).Row(0)],
            _ => [.. Enumerable.Range(0, antennas).Select(n => n == antennas / 3 ? Complex.One : Complex.Zero)],
        };

    private static Complex[] Steering(DirectionGrid grid, AntennaArray array, int bin, int firstRow, int length)
    {
        (int y, int z) = Math.DivRem(bin, grid.BinsZ);
        int turn = 16 * array.Rows * array.Columns;
        return
        [
            .. Enumerable
                .Range(firstRow, length)
                .Select(n => n / array.Rows * y * array.Rows + n % array.Rows * z * array.Columns)
                .Select(steps => Phasor.OfHalfTurns(2.0 * (steps % turn) / turn)),
        ];
    }

    private static Complex Product(Complex[] a, Complex[] h) =>
        a.Zip(h).Aggregate(Complex.Zero, (sum, pair) => sum + Complex.Conjugate(pair.First) * pair.Second);
}
