using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearRegression;
using MathNet.Numerics.Statistics;
using Noma.Studies.Statistics;

namespace Noma.Studies.Tests.Control;

public class ControlledSampleTests
{
    /// <summary>The slopes come from a QR fit without the draw, or without all draws after the first 500.</summary>
    [Theory]
    [InlineData(30)]
    [InlineData(200)]
    [InlineData(800)]
    public void It_gives_what_refitting_for_each_draw_gives(int count)
    {
        Random random = new(count);
        double[][] x = [.. Enumerable.Range(0, count).Select(_ => Normal.Samples(random, 5, 2).Take(3).ToArray())];
        double[] y = [.. x.Select(row => row[0] - 2 * row[1] + 0.1 * row[2] * row[2] + random.NextDouble())];
        ControlledSample sample = new();
        foreach ((double value, double[] row) in y.Zip(x))
        {
            sample.Add(value, Vector<double>.Build.Dense(row));
        }

        double Adjusted(int draw)
        {
            int[] others = [.. Enumerable.Range(0, Math.Min(count, 500)).Except([draw])];
            double[] fit = MultipleRegression.QR([.. others.Select(i => x[i])], [.. others.Select(i => y[i])], true);
            return y[draw] - Enumerable.Range(0, 3).Sum(j => fit[j + 1] * (x[draw][j] - 5));
        }

        double[] adjusted = [.. Enumerable.Range(0, count).Select(Adjusted)];
        Spread found = sample.Sharpened(new PredictorMean(int.MaxValue, Vector<double>.Build.Dense(3, 5)));

        Assert.Equal(adjusted.Mean(), found.Mean, tolerance: 0.002);
        Assert.InRange(found.Deviation / adjusted.StandardDeviation(), 0.97, 1.1);
        Assert.Equal(adjusted.Max(), found.Max, tolerance: 0.15);
    }

    [Fact]
    public void As_many_predictor_draws_as_solves_give_the_plain_variance()
    {
        Random random = new(1);
        double[] x = [.. Normal.Samples(random, 0, 1).Take(100)];
        double[] y = [.. x.Select(value => 3 * value + random.NextDouble())];
        ControlledSample sample = new();
        foreach ((double value, double predicted) in y.Zip(x))
        {
            sample.Add(value, Vector<double>.Build.Dense([predicted]));
        }

        Assert.Equal(y.StandardDeviation(), sample.Forecast(solves: 100, predictorDraws: 100).Deviation, 1e-12);
        Assert.Equal(1.0 / 12, sample.ResidualVariance, tolerance: 0.02);
    }
}
