using System.Numerics;
using CsCheck;
using MathNet.Numerics.LinearAlgebra;
using Noma.Core.Beamforming;
using Noma.Core.Numerics;
using static Noma.Core.Tests.Gradient.JointCases;
using static Noma.Seeded;

namespace Noma.Core.Tests.Gradient;

public class DegenerateProblemTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(16)]
    public void A_single_user_gets_equal_gain_beamforming(int antennas)
    {
        Matrix<Complex> channel = Draw(1, antennas);
        double gain = Math.Pow(channel.Row(0).L1Norm(), 2) / antennas;
        Assert.Equal(Math.Log2(1 + 1000 * gain), Solve(Pose(channel, rfChains: 1)).SumRate, tolerance: 1e-5);
    }

    [Fact]
    public void One_antenna_serves_several_users_by_power_alone() =>
        Assert.True(Solve(Pose(Draw(4, 1), rfChains: 1, minRate: 0.5)).Feasible);

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 0)]
    [InlineData(2, 0.3)]
    [InlineData(4, 0)]
    public void Equal_users_share_one_users_capacity(int rfChains, double minRate)
    {
        Matrix<Complex> channels = Draw(1, 16).Rows([0, 0, 0, 0]);
        Solution solution = Solve(Pose(channels, rfChains, minRate: minRate));
        double capacity = Math.Log2(1 + 1000 * channels.RowPowers()[0]);

        // A second beam that carries anything drowns the first, whose SINR then no longer grows with the power.
        Assert.True(solution.Feasible);
        Assert.InRange(solution.SumRate, rfChains == 1 || minRate == 0 ? capacity - 0.5 : 4 * minRate, capacity + 1e-6);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(4)]
    public void A_zero_channel_is_feasible_only_without_a_minimum_rate(int rfChains)
    {
        Matrix<Complex> channels = Draw(4, 16);
        channels.ClearRow(1);
        Problem exempt = new(channels, new AnalogNetwork(16, rfChains), 1000, [1, 0, 1, 1]);

        Assert.False(Solve(Pose(channels, rfChains)).Feasible);
        Assert.True(Solve(exempt).SumRate > 0.85 * Bound(exempt));
    }

    [Fact]
    public void A_zero_channel_does_not_take_the_only_beam()
    {
        Matrix<Complex> channels = Draw(3, 8);
        channels.ClearRow(1);
        Problem problem = Pose(channels, rfChains: 1, minRate: 0);
        Assert.True(Solve(problem).SumRate > 0.95 * Bound(problem));
    }

    [Fact]
    public void Equal_users_share_a_beam_when_an_idle_user_can_hold_the_other()
    {
        Matrix<Complex> channels = Draw(2, 8).Rows([0, 0, 1]);
        channels.ClearRow(2);
        Solution solution = Solve(new Problem(channels, new AnalogNetwork(8, 2), 1e5, [1, 1, 0]));
        Assert.Contains(solution.Design.Groups, users => users.Contains(0) && users.Contains(1));
    }

    [Theory]
    [InlineData(0, true)]
    [InlineData(1e-7, true)]
    [InlineData(1, false)]
    public void All_zero_channels_carry_nothing(double minRate, bool feasible)
    {
        Solution solution = Solve(Pose(Matrix<Complex>.Build.Dense(4, 8), minRate: minRate));
        Assert.Equal((feasible, 0.0), (solution.Feasible, solution.SumRate));
    }

    [Fact]
    public void Physical_amplitudes_change_nothing() =>
        Assert.Equal(
            Solve(Pose(Draw(6, 64))).SumRate,
            Solve(Pose(Draw(6, 64) * 1e-6, snrDb: 150)).SumRate,
            tolerance: 1e-3
        );

    [Theory]
    [InlineData(8)]
    [InlineData(400)]
    [InlineData(5000)]
    public void Unreachable_rates_are_infeasible(double minRate) =>
        Assert.False(Solve(Pose(Draw(6, 16), minRate: minRate, phaseBits: 2)).Feasible);

    /// <summary>With equal, zero, faint and strong users, at any SNR.</summary>
    public static Gen<Problem> SmallProblems =>
        from rfChains in Gen.Int[1, 4]
        from users in Gen.Int[rfChains, 7]
        from perChain in Gen.Int[1, 4]
        from wiring in Gen.Enum<Architecture>()
        from bits in OneOf(0, 0, 1, 2, 5)
        let network = new AnalogNetwork(rfChains * perChain, rfChains, wiring, bits)
        from realization in Gen.Int[0, 1000]
        from rows in Gen.Int[0, 9].Array[users]
        from scales in OneOf(1, 1, 1, 1, 1e-6, 1e3, 0).Array[users]
        from snrDb in OneOf(-100, -20, 10, 30, 70, 150, 300)
        from minRate in Gen.OneOf(Gen.Const(0.0).Array[users], OneOf(0, 0.1, 1, 4).Array[users])
        let channels = Draw(10, network.Antennas, realization)
            .Rows(rows)
            .MapIndexed((user, _, entry) => entry * scales[user])
        select new Problem(channels, network, Math.Pow(10, snrDb / 10.0), minRate);

    [Fact]
    public void Any_small_problem_gets_a_sound_answer() => SmallProblems.ForAll(SolvesSoundly, count: 300);

    private static void SolvesSoundly(Problem problem)
    {
        Solution solution = Solve(problem);
        Assert.True(solution.Feasible || problem.MinRate.Any(rate => rate > 0), "infeasible without minimum rates");
    }
}
