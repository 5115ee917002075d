using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Noma.Core.Beamforming;
using Noma.Core.Numerics;
using static Noma.Core.Tests.Gradient.JointCases;

namespace Noma.Core.Tests.Gradient;

/// <summary>Four users on four beams, with minimum rates at or near the limit that their interference sets.</summary>
public class InseparableUserTests
{
    private static readonly int[] Draws = [0, 1, 2, 3, 4, 5];

    [Theory]
    [InlineData(1, 0, 80, 1)]
    [InlineData(1, 0, 80, 0.99999)]
    [InlineData(1, 0, 60, 0.999)]
    [InlineData(1, 0, 120, 1)]
    [InlineData(2, 0, 80, 1)]
    [InlineData(0.5, 0, 160, 1)]
    [InlineData(1, 1e-5, 80, 1)]
    [InlineData(1, 1e-7, 120, 1)]
    public void A_pair_at_its_limit_leaves_the_others_their_rates(double scale, double gap, double snrDb, double rate)
    {
        foreach (int draw in Draws)
        {
            Problem problem = Pose(WithPair(draw, scale, gap), rfChains: 4, snrDb, rate);
            double expected = ZeroForced(problem);
            Assert.InRange(Solve(problem).SumRate, expected - 0.6, expected + (gap > 0 ? 1.5 : 0.6));
        }
    }

    [Theory]
    [InlineData(Architecture.SubConnected, 0)]
    [InlineData(Architecture.FullyConnected, 1)]
    [InlineData(Architecture.SubConnected, 2)]
    public void Other_hardware_reaches_the_limit_too(Architecture architecture, int bits)
    {
        foreach (int draw in Draws)
        {
            Problem problem = Pose(WithPair(draw), rfChains: 4, snrDb: 100, minRate: 1, architecture, bits);
            Assert.True(Solve(problem).SumRate > 0.93 * ZeroForced(problem));
        }
    }

    [Theory]
    [InlineData(Objective.SumRate, 0.01)]
    [InlineData(Objective.MaxMin, 0)]
    [InlineData(Objective.EnergyEfficiency, 0)]
    public void Every_objective_is_worth_as_much_at_the_limit_as_just_below(Objective objective, double residual)
    {
        foreach (int draw in Draws)
        {
            double WorthAt(double rate)
            {
                Problem problem = Pose(WithPair(draw), rfChains: 4, snrDb: 110, rate).With(objective, 0, residual);
                return Worth(problem, Solve(problem));
            }

            Assert.InRange(WorthAt(1) / WorthAt(0.9), 0.98, 1.02);
        }
    }

    [Fact]
    public void Higher_rates_of_the_others_do_not_cost_the_pair_its_tolerance()
    {
        foreach (int draw in Draws)
        {
            Problem even = Pose(WithPair(draw), rfChains: 4, snrDb: 80);
            Assert.Equal(ZeroForced(even), Solve(new Problem(even, even.Channels, [1, 1, 12, 0])).SumRate, 0.6);
        }
    }

    [Fact]
    public void A_pair_cannot_pass_its_limit() =>
        Assert.False(Solve(Pose(WithPair(0), rfChains: 4, snrDb: 120, minRate: 1.00001)).Feasible);

    /// <summary>Σ SINR / (1 + SINR) stays below the rank, so three equal users have SINRs of 1/2 at best.</summary>
    [Fact]
    public void Three_equal_users_leave_the_fourth_its_rate()
    {
        foreach (int draw in Draws)
        {
            Problem problem = Pose(Draw(2, 8, draw).Rows([0, 0, 0, 1]), rfChains: 4, snrDb: 100, Math.Log2(1.5));
            double gain = 1 / Draw(2, 8, draw).Conjugate().RightInverse().Inverse.ColumnPowers()[1];
            Assert.Equal(3 * Math.Log2(1.5) + Math.Log2(1 + 1e10 * gain), Solve(problem).SumRate, tolerance: 0.2);
        }
    }

    /// <summary>By the same sum, four users in a plane have SINRs of 1 at best.</summary>
    [Fact]
    public void Channels_of_a_rank_below_the_chains_reach_their_limit()
    {
        foreach (int draw in Draws)
        {
            Matrix<Complex> channels = Draw(4, 2, draw) * Draw(2, 8, draw + 10);
            Assert.Equal(4, Solve(Pose(channels, rfChains: 4, snrDb: 100)).SumRate, tolerance: 1e-4);
        }
    }

    /// <summary>User 1 is user 0 times a factor, plus a trace of another channel.</summary>
    private static Matrix<Complex> WithPair(int draw, double scale = 1, double gap = 0)
    {
        Matrix<Complex> channels = Draw(4, 8, draw);
        channels.SetRow(1, channels.Row(0) * Complex.FromPolarCoordinates(scale, scale - 1) + channels.Row(1) * gap);
        return channels;
    }

    /// <summary>
    /// Fully digital zero forcing that takes the pair as one user. With p_0 = η·(p_1 + 1/g_0) and its mirror image, the
    /// pair needs η·(1/g_0 + 1/g_1) / (1 − η), and the other two share what is left.
    /// </summary>
    private static double ZeroForced(Problem problem)
    {
        double CostOf(int user, int place) =>
            problem.Channels.Rows([user, 2, 3]).Conjugate().RightInverse().Inverse.ColumnPowers()[place];

        double rate = problem.MinRate[0] - Rates.Tolerance;
        double eta = Rates.SinrFor(rate);
        double left = problem.TotalPower - eta * (CostOf(0, 0) + CostOf(1, 0)) / (1 - eta);
        return 2 * rate + Math.Log2(1 + left / 2 / CostOf(0, 1)) + Math.Log2(1 + left / 2 / CostOf(0, 2));
    }
}
