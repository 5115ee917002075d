using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using Noma.Core.Channels;
using Noma.Core.Configuration;
using Noma.Core.Numerics;

namespace Noma.Core.Tests.Channels;

public class MultipathModelTests
{
    [Theory]
    [InlineData(true, 1 + 3 * 0.0316227766)]
    [InlineData(false, 2)]
    public void Mean_power_is_that_of_the_paths_times_the_mean_path_loss(bool los, double paths)
    {
        // The mean of (30/d)² over d in 10..100 is 900 / (10 · 100).
        double[] power =
        [
            .. Enumerable
                .Range(0, 20_000)
                .SelectMany(draw =>
                    (los ? Examples.Los : Examples.Nlos).Draw(3, 4, RandomStream.ForChannel(7, draw)).RowPowers()
                )
                .Select(sum => sum / 4),
        ];

        Assert.Equal(0.9 * paths, power.Mean(), 4 * power.StandardDeviation() / Math.Sqrt(power.Length));
    }

    [Theory]
    [InlineData(2.0, 10.0, 100.0)]
    [InlineData(1.0, 10.0, 100.0)]
    [InlineData(0.0, 1.0, 500.0)]
    [InlineData(3.5, 40.0, 40.0)]
    public void The_stated_mean_power_is_the_integral_over_the_distances(double exponent, double min, double max)
    {
        Settings settings = Settings
            .Defaults.With(DistanceLaw.Exponent, exponent)
            .With(DistanceLaw.MinDistance, min)
            .With(DistanceLaw.MaxDistance, max);
        double gain = Enumerable
            .Range(0, 10_000)
            .Average(i => Math.Pow(30 / (min + (max - min) * (i + 0.5) / 10_000), exponent));

        Assert.Equal(2 * gain, new NlosModel().MeanPower(settings), 1e-6);
    }

    [Fact]
    public void One_path_is_a_steering_vector_at_a_uniform_cosine()
    {
        Matrix<Complex> channels = (
            Examples.Los with
            {
                Settings = Settings.Defaults.With(MultipathModel.Paths, 1),
            }
        ).Draw(4000, 5, new RandomStream(3));
        double[] cosines = [.. channels.EnumerateRows().Select(h => (h[1] / h[0]).Phase / Math.PI)];

        Assert.All(channels.EnumerateRows(), h =>
            Assert.InRange((h[4] / h[0] - Complex.Pow(h[1] / h[0], 4)).Magnitude, 0, 1e-12)
        );
        Assert.Equal(0, cosines.Mean(), 0.04);
        Assert.Equal(1.0 / 3, cosines.Variance(), 0.02);
    }

    [Fact]
    public void A_larger_system_holds_the_smaller_one() =>
        Assert.Equal(
            Examples.Los.Draw(3, 8, RandomStream.ForChannel(1, 2)),
            Examples.Los.Draw(5, 12, RandomStream.ForChannel(1, 2)).SubMatrix(0, 3, 0, 8)
        );
}
