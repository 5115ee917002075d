using System.Numerics;
using CsCheck;
using MathNet.Numerics.LinearAlgebra;
using Noma.Core.Numerics;
using Noma.Core.Power;
using Noma.Core.Solvers.Capacity;

namespace Noma.Core.Tests.Schemes;

public class SumCapacityTests
{
    /// <summary>The values are from SciPy's SLSQP on the dual uplink's log-determinant.</summary>
    [Theory]
    [InlineData(16, -10, 3.16949329)]
    [InlineData(16, 5, 19.32491466)]
    [InlineData(16, 30, 67.67143204)]
    [InlineData(4, 0, 5.64061885)]
    [InlineData(4, 30, 41.01638511)]
    [InlineData(2, 50, 35.60140767)]
    public void It_matches_an_independent_solver(int antennas, double snrDb, double expected) =>
        Assert.Equal(expected, Capacity(Examples.Fixed.SubMatrix(0, 6, 0, antennas), snrDb), 1e-6);

    /// <summary>Of the users along one direction only the strongest counts, and directions do not interfere.</summary>
    [Fact]
    public void Users_along_orthogonal_directions_get_water_filling() =>
        Gen.Select(Gen.Int[1, 8], Gen.Int[1, 40], Gen.Int[-60, 120], Gen.Int[0, 9999])
            .ForAll(
                drawn =>
                {
                    (int antennas, int users, int snrDb, int seed) = drawn;
                    RandomStream random = RandomStream.ForChannel(1, seed);
                    double[] amplitudes = [0, 1e-3, 0.5, 1, 1, 30];
                    double[] strongest = new double[antennas];
                    Matrix<Complex> channels = Matrix<Complex>.Build.Dense(users, antennas);
                    for (int k = 0; k < users; k++)
                    {
                        int direction = random.Next(antennas);
                        double amplitude = amplitudes[random.Next(amplitudes.Length)];
                        strongest[direction] = Math.Max(strongest[direction], antennas * amplitude * amplitude);
                        for (int n = 0; n < antennas; n++)
                        {
                            channels[k, n] = Complex.FromPolarCoordinates(
                                amplitude,
                                Math.Tau * n * direction / antennas + k
                            );
                        }
                    }

                    double[] power = WaterFilling.Allocate([.. strongest.Select(gain => 1 / gain)], Linear(snrDb));
                    double expected = strongest.Zip(power, (gain, p) => Math.Log2(1 + gain * p)).Sum();
                    Assert.InRange(Capacity(channels, snrDb) - expected, -1e-10, 1e-8);
                },
                count: 500
            );

    /// <summary>For two users of gain g, det S = 1 + P·g + (P·g·sin(angle))²/4 at equal powers.</summary>
    [Theory]
    [InlineData(1e-3)]
    [InlineData(1e-6)]
    [InlineData(1e-8)]
    public void Nearly_equal_users_are_resolved_at_120_dB(double angle)
    {
        Matrix<Complex> pair = Matrix<Complex>.Build.Dense(2, 2, (k, n) =>
            n == 0 ? Math.Cos(0.7 + k * angle) : Math.Sin(0.7 + k * angle)
        );
        double expected = Math.Log2(1 + 1e12 + Math.Pow(1e12 * Math.Sin(angle), 2) / 4);
        Assert.Equal(expected, Capacity(pair, 120), 1e-7);
    }

    [Theory]
    [InlineData(-30)]
    [InlineData(30)]
    [InlineData(120)]
    public void Copies_and_zeros_among_hundreds_of_users_add_nothing(double snrDb)
    {
        Matrix<Complex> channels = Examples.Los.Draw(100, 16, RandomStream.ForChannel(1, 0));
        Matrix<Complex> crowd = channels
            .Stack(channels * Complex.ImaginaryOne)
            .Stack(channels.SubMatrix(0, 56, 0, 16) * 0);
        Assert.Equal(Capacity(channels, snrDb), Capacity(crowd, snrDb), 1e-8);
    }

    [Fact]
    public void Channels_too_strong_for_double_precision_give_no_number() =>
        Assert.False(double.IsFinite(Capacity(Examples.Fixed * 1e160, 30)));

    private static double Linear(double decibels) => Math.Pow(10, decibels / 10);

    private static double Capacity(Matrix<Complex> channels, double snrDb) => SumCapacity.Of(channels, Linear(snrDb));
}
