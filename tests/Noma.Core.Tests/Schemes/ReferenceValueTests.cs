using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using Noma.Core.Configuration;
using Noma.Core.Evaluation;
using Noma.Core.Numerics;
using Noma.Core.Schemes;

namespace Noma.Core.Tests.Schemes;

/// <summary>Expected values from the independent NumPy and C models in bench/baselines.</summary>
public class ReferenceValueTests
{
    [Theory]
    [InlineData(2, 1000, 0.25, 28.3141364515, 15.1098854984, 25.5521615674, 66.7104565335, 28.4453964156)]
    [InlineData(3, 100, 0, 29.8192518349, 22.0021487472, 26.5299499772, 46.8253806049, 30.0398793311)]
    [InlineData(4, 1e4, 1, 62.8692474473, 49.7475657758, 59.7571638804, 86.6373620749, 63.8990859849)]
    public void Baselines_match_on_a_fixed_channel(
        int chains,
        double power,
        double rate,
        double headSteered,
        double fdma,
        double tdma,
        double digital,
        double bound
    )
    {
        double SumRate(string scheme) =>
            Examples.Solve(scheme, Examples.Of(Examples.Fixed, chains, power, rate)).SumRate;

        Assert.Equal(headSteered, SumRate("head-steered"), 1e-3);
        Assert.Equal(fdma, SumRate("fdma"), 1e-3);
        Assert.Equal(tdma, SumRate("tdma-zf"), 1e-8);
        Assert.Equal(digital, SumRate("digital-zf"), 1e-8);
        Assert.Equal(bound, SumRate("upper-bound"), 1e-8);
    }

    [Theory]
    [InlineData("bc-pso", new[] { 0.0 }, 26.3761208738)]
    [InlineData("bc-pso", new[] { 0.5 }, 26.1290601925)]
    [InlineData("bc-pso", new[] { 0.5, 0, 1, 0.2, 0.3, 0.7 }, 26.0153173971)]
    [InlineData("bc-pso", new[] { 6.0 }, 0)]
    [InlineData("bc-pso-ideal", new[] { 0.5 }, 26.3715678762)]
    public void Azf_and_Algorithm_2_match_on_a_fixed_precoder(string scheme, double[] rates, double expected)
    {
        Problem problem = Examples.Of(Examples.Fixed, 2, 1000, rates);
        int[][] groups =
        [
            [0, 2, 5],
            [1, 3, 4],
        ];
        Matrix<Complex> analog = problem.Network.Nearest(
            Matrix<Complex>.Build.DenseOfColumnVectors(
                groups.Select(users => problem.Channels.Rows(users).ColumnSums())
            )
        );

        NomaDesign design = ((SwarmScheme)Examples.Scheme(scheme)).Complete(problem, groups, analog, 6);
        Access access = scheme == "bc-pso" ? Access.Noma : Access.IdealNoma;

        Assert.Equal(expected, Evaluator.Evaluate(problem, design, access, Decoding.Assumed).SumRate, 1e-8);
    }

    /// <summary>The means and standard errors are of 400 other draws.</summary>
    [Theory]
    [InlineData("bc-pso", true, 64, 2, 1, 60, 29.104, 0.132)]
    [InlineData("bc-pso", false, 64, 2, 1, 60, 30.924, 0.119)]
    [InlineData("bc-pso", true, 16, 4, 1, 40, 41.357, 0.221)]
    [InlineData("bc-pso-ideal", true, 64, 2, 2.5, 40, 25.618, 0.480)]
    [InlineData("bc-pso-graded", true, 64, 2, 1.5, 40, 28.369, 0.220)]
    [InlineData("head-steered", true, 64, 2, 1, 400, 13.686, 0.668)]
    [InlineData("fdma", true, 16, 4, 1, 400, 29.405, 0.482)]
    [InlineData("tdma-zf", true, 64, 2, 3, 200, 22.381, 0.443)]
    [InlineData("digital-zf", false, 64, 2, 0.5, 400, 75.756, 0.224)]
    public void Mean_sum_rates_lie_within_sampling_error(
        string scheme,
        bool los,
        int antennas,
        int chains,
        double rate,
        int draws,
        double mean,
        double standardError
    )
    {
        double ours = Enumerable
            .Range(0, draws)
            .Select(draw =>
                Examples
                    .Solve(
                        scheme,
                        Examples.Of(
                            (los ? Examples.Los : Examples.Nlos).Draw(6, antennas, RandomStream.ForChannel(1, draw)),
                            chains,
                            1000,
                            rate
                        ),
                        Settings.Defaults,
                        draw
                    )
                    .SumRate
            )
            .Mean();

        Assert.Equal(mean, ours, 3 * standardError * Math.Sqrt(1 + 400.0 / draws));
    }
}
