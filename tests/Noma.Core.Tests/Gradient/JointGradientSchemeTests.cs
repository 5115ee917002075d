using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Noma.Core.Beamforming;
using static Noma.Core.Tests.Gradient.JointCases;

namespace Noma.Core.Tests.Gradient;

public class JointGradientSchemeTests
{
    [Theory]
    [InlineData(64, 2, 6, 30, 0, 0.985)]
    [InlineData(64, 2, 6, 30, 1, 0.98)]
    [InlineData(64, 2, 6, 30, 3, 0.95)]
    [InlineData(64, 2, 6, 10, 1, 0.75)]
    [InlineData(64, 2, 6, -20, 0, 0.97)]
    [InlineData(64, 2, 6, 70, 6, 0.985)]
    [InlineData(64, 2, 6, 150, 6, 0.99)]
    [InlineData(64, 1, 6, 30, 1, 0.97)]
    [InlineData(64, 6, 6, 30, 1, 0.95)]
    [InlineData(64, 4, 12, 30, 1, 0.97)]
    [InlineData(16, 4, 6, 30, 1, 0.94)]
    [InlineData(4, 2, 6, 30, 0.5, 0.92)]
    public void It_comes_close_to_the_bound(
        int antennas,
        int rfChains,
        int users,
        double snrDb,
        double minRate,
        double share
    )
    {
        Problem[] problems =
        [
            .. Enumerable.Range(0, 10).Select(i => Pose(Draw(users, antennas, i), rfChains, snrDb, minRate)),
        ];
        Assert.InRange(problems.Sum(problem => Solve(problem).SumRate) / problems.Sum(Bound), share, 1);
    }

    [Theory]
    [InlineData(Architecture.FullyConnected, 0)]
    [InlineData(Architecture.FullyConnected, 1)]
    [InlineData(Architecture.FullyConnected, 16)]
    [InlineData(Architecture.SubConnected, 0)]
    [InlineData(Architecture.SubConnected, 2)]
    public void It_beats_the_graded_swarm(Architecture architecture, int phaseBits)
    {
        Problem[] problems =
        [
            .. Enumerable
                .Range(0, 2)
                .Select(i => Pose(Draw(6, 64, i), architecture: architecture, phaseBits: phaseBits)),
        ];
        Assert.All(problems, problem => Assert.True(Solve(problem).SumRate > Run("bc-pso-graded", problem).SumRate));
    }

    [Fact]
    public void Searching_the_grid_beats_rounding_at_the_end()
    {
        Problem coarse = Pose(Draw(6, 64), phaseBits: 2);
        NomaDesign continuous = Solve(Pose(coarse.Channels)).Design;
        Matrix<Complex> analog = coarse.Network.Nearest(continuous.Analog);
        Matrix<Complex> digital = ZeroForcing.Digital(coarse, analog, [.. continuous.Groups.Select(users => users[0])]);
        IReadOnlyList<double> power = Noma.Core.Power.ExactAllocation.Allocate(
            coarse,
            coarse.Gains(analog * digital),
            continuous.Groups
        );
        double rounded = power is null
            ? 0
            : Rates.Evaluate(coarse, new NomaDesign(continuous.Groups, analog, digital, power)).SumRate;

        Assert.True(Solve(coarse).SumRate > rounded + 0.1);
    }

    [Fact]
    public void Each_user_gets_their_own_minimum_rate()
    {
        double[] minRate = [0, 5, 0.5, 0, 3, 1];
        Solution solution = Solve(new Problem(Draw(6, 64), new AnalogNetwork(64, 2), 1000, minRate));
        Assert.True(solution.Feasible);
        Assert.All(solution.Design.Groups.SelectMany(users => users.Skip(1)), user =>
            Assert.Equal(minRate[user], solution.Rate[user], tolerance: 1e-9)
        );
    }

    [Fact]
    public void The_same_problem_gives_the_same_bits()
    {
        Problem problem = Pose(Draw(6, 32), minRate: 2, phaseBits: 3);
        (NomaDesign first, NomaDesign second) = (Solve(problem).Design, Solve(problem).Design);
        Assert.Equal(first.Power, second.Power);
        Assert.Equal(first.Analog, second.Analog);
    }

    [Fact]
    public void A_large_system_is_served()
    {
        Problem problem = Pose(Draw(32, 256), rfChains: 8);
        Assert.True(Solve(problem).SumRate > 0.97 * Bound(problem));
    }
}
