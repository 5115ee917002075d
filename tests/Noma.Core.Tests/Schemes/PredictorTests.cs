using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Noma.Core.Configuration;
using Noma.Core.Numerics;
using Noma.Core.Schemes;

namespace Noma.Core.Tests.Schemes;

public class PredictorTests
{
    private static readonly Settings SmallSwarm = Settings
        .Defaults.With(SwarmKeys.Particles, 8)
        .With(SwarmKeys.Iterations, 2)
        .With(SystemKeys.MinRate, 0.0);

    [Theory]
    [InlineData(64, 2, 6)]
    [InlineData(16, 4, 9)]
    public void Its_values_are_those_of_the_schemes_that_it_stands_for(int antennas, int chains, int users)
    {
        Settings settings = SmallSwarm.With(SystemKeys.Antennas, antennas).With(SystemKeys.RfChains, chains);
        Scenario scenario = new(settings.With(SystemKeys.Users, users));
        Scenario ofHeads = new(settings.With(SystemKeys.Users, chains));
        Scenario allChains = new(scenario.Settings.With(SystemKeys.RfChains, users));
        using Simulator simulator = new();
        Solution Solve(string scheme, Scenario under, int draw, Matrix<Complex> channels = null) =>
            simulator.Run(Examples.Scheme(scheme), under, draw, channels).Solution;

        for (int draw = 0; draw < 20; draw++)
        {
            Matrix<Complex> channels = scenario.DrawChannels(draw);
            double[] gains = channels.RowPowers();
            int[] heads =
            [
                .. Solve("bc-pso", scenario, draw).Design.Groups.Select(group => group.MaxBy(k => gains[k])),
            ];

            double[] values = Predictor.Of(scenario, draw);

            Assert.Equal(Solve("upper-bound", scenario, draw).SumRate, values[0], 1e-9);
            Assert.Equal(Solve("digital-zf", ofHeads, draw, channels.Rows(heads)).SumRate, values[1], 1e-6);
            Assert.Equal(Solve("upper-bound", allChains, draw).SumRate, values[2], 1e-9);
            Assert.Equal(scenario.TotalPower, gains.Sum(gain => (Math.Pow(2, values[3]) - 1) / gain), 1e-6);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e-170)]
    [InlineData(1)]
    [InlineData(1e170)]
    public void Equal_silent_or_huge_channels_give_finite_values(double entry) =>
        Assert.All(Predictor.Of(new Scenario(Settings.Defaults), 0, Matrix<Complex>.Build.Dense(6, 64, entry)), value =>
            Assert.True(double.IsFinite(value))
        );
}
