using System.Numerics;
using CsCheck;
using MathNet.Numerics.LinearAlgebra;
using Noma.Core.Beamforming;
using Noma.Core.Evaluation;
using Noma.Core.Numerics;
using Noma.Core.Solvers.Scheduling;
using Noma.Core.Tests.Gradient;
using Noma.Core.Tests.Rivals;
using static Noma.Core.Tests.Gradient.JointCases;

namespace Noma.Core.Tests.Scheduling;

public class SdmaTests
{
    private const string Name = "sdma";

    /// <summary>The floors are from bench/baselines/rivals_ref.py.</summary>
    [Theory]
    [InlineData(1, 30, 14.648140, 1.0)]
    [InlineData(2, 30, 28.388420, 0.0)]
    [InlineData(2, 30, 27.748493, 1.0)]
    [InlineData(2, 30, 26.136969, 3.5)]
    [InlineData(2, 30, 27.099709, 0.0, 4.0, 0.0, 2.0, 1.0, 3.0)]
    [InlineData(2, 10, 13.691346, 1.0)]
    [InlineData(3, 0, 9.491435, 0.3)]
    [InlineData(4, 30, 48.531226, 4.0)]
    [InlineData(6, 60, 125.638960, 12.0)]
    public void It_reaches_the_best_schedule_of_phase_matched_zero_forcing(
        int rfChains,
        double snrDb,
        double floor,
        params double[] minRate
    )
    {
        Problem problem = Examples.Of(Examples.Fixed, rfChains, Math.Pow(10, snrDb / 10), minRate);
        Assert.InRange(Run(Name, problem).SumRate, floor - 1e-4, Bound(problem));
    }

    [Theory]
    [InlineData(-30)]
    [InlineData(30)]
    [InlineData(120)]
    public void On_one_antenna_the_time_is_shared_in_closed_form(double snrDb)
    {
        Matrix<Complex> channels = Matrix<Complex>.Build.Dense(4, 1, [2, 1, 0.5, 0]);
        double power = Math.Pow(10, snrDb / 10);
        double[] alone = [.. channels.RowPowers().Select(gain => Math.Log2(1 + power * gain))];
        Problem problem = Examples.Of(channels, 1, power, 0, 0.1 * alone[1], 0.6 * alone[2], 0);

        // Under max-min the third user's minimum rate may lie above the others' level.
        double level = Math.Min(1 / alone[..3].Sum(rate => 1 / rate), 0.4 / (1 / alone[0] + 1 / alone[1]));
        Assert.Equal(1, Run(Name, problem).SumRate / (0.3 * alone[0] + 0.1 * alone[1] + 0.6 * alone[2]), 1e-6);
        Assert.Equal(1, Run(Name, problem.With(Objective.MaxMin)).Rate.Take(3).Min() / level, 1e-6);
    }

    [Theory]
    [InlineData(1, 30)]
    [InlineData(2, 30)]
    [InlineData(4, 120)]
    public void Equal_users_take_turns_and_spare_chains_give_them_the_whole_gain(int rfChains, double snrDb)
    {
        Matrix<Complex> channel = Examples.Nlos.Draw(1, 16, new RandomStream(1));
        Problem problem = Pose(channel.Rows([0, 0, 0, 0]), rfChains, snrDb);
        double gain = rfChains == 1 ? Math.Pow(channel.Row(0).L1Norm(), 2) / 16 : channel.RowPowers()[0];
        Assert.Equal(Math.Log2(1 + problem.TotalPower * gain), Run(Name, problem).SumRate, tolerance: 5e-3);
    }

    [Theory]
    [InlineData(Objective.SumRate, Architecture.FullyConnected, 0)]
    [InlineData(Objective.MaxMin, Architecture.FullyConnected, 1)]
    [InlineData(Objective.EnergyEfficiency, Architecture.SubConnected, 2)]
    public void Orthogonal_users_with_a_chain_each_get_the_optimum_of_parallel_channels(
        Objective objective,
        Architecture wiring,
        int bits
    )
    {
        Matrix<Complex> channels = Draw(3, 3).QR().Q.MapIndexed((k, _, entry) => entry * Math.Pow(0.3, k));
        Problem problem = Pose(channels, 3, 30, minRate: 1.5, wiring, bits).With(objective);
        double best = Worth(problem, Run("digital-zf", problem));
        Assert.InRange(Worth(problem, Run(Name, problem)), best * (1 - 2e-4), best * (1 + 1e-6));
    }

    [Fact]
    public void Awkward_problems_get_linear_slots_that_are_never_behind_tdma() =>
        RivalCases.Awkward.ForAllProblems(
            problem =>
            {
                Solution solution = Run(Name, problem);
                Assert.Null(solution.Obstacle);
                Assert.InRange(solution.Delivered.Sum(), 0, Bound(problem) + 1e-6);
                Assert.True(solution.Feasible || problem.MinRate.Any(rate => rate > 0));
                Assert.All(solution.Transmission?.Slots ?? [], slot =>
                {
                    Assert.InRange(slot.Power.Count, 1, problem.RfChains);
                    Assert.All(slot.Decodes, streams => Assert.InRange(streams.Count, 0, 1));
                });
                if (problem.CsiError == 0)
                {
                    double turns = Merit.Of(problem, Run("tdma-zf", problem));
                    Assert.True(Merit.Of(problem, solution) >= turns - 1e-8 * Math.Max(1, turns));
                }
            },
            count: 300
        );

    [Fact]
    public void Minimum_rates_just_below_the_max_min_rate_are_met_and_those_above_it_in_part()
    {
        double level = Run(Name, Pose(Draw(6, 32)).With(Objective.MaxMin)).Rate.Min();
        Solution missed = Run(Name, Pose(Draw(6, 32), minRate: 1.2 * level));

        Assert.True(Run(Name, Pose(Draw(6, 32), minRate: 0.999 * level)).Feasible);
        Assert.False(missed.Feasible);
        Assert.Equal(level, missed.Delivered.Min(), tolerance: 1e-3 * level);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e-9)]
    public void A_blocked_user_does_not_starve_the_others(double amplitude)
    {
        Solution solution = Run(
            Name,
            Pose(Draw(6, 16).MapIndexed((k, _, entry) => k == 0 ? amplitude * entry : entry))
        );
        Assert.False(solution.Feasible);
        Assert.All(solution.Delivered.Skip(1), rate => Assert.True(rate >= 1 - 1e-6));
    }

    [Theory]
    [InlineData(2, 0.01)]
    [InlineData(4, 0.05)]
    public void It_beats_every_fixed_margin_under_an_error(int rfChains, double csiError) =>
        RivalCases.AssertBeatsFixedMargins(
            Name,
            (draw, minRate) => Pose(Draw(6, 16, draw), rfChains, minRate: minRate),
            minRate: 1,
            csiError
        );

    [Fact]
    public void Many_users_need_at_most_a_slot_each()
    {
        Problem problem = Pose(Draw(60, 16), 6, minRate: 0.2);
        Solution solution = Run(Name, problem);

        Assert.True(solution.SumRate > 1.1 * Run("tdma-zf", Pose(problem.Channels, 6, minRate: 0)).SumRate);
        Assert.InRange(solution.Transmission.Slots.Count, 10, 61);
    }

    [Fact]
    public void A_cancelled_search_stops()
    {
        ScheduleSearch search = new(new Demands(Pose(Draw(6, 16))), new RandomStream(1));
        Assert.Throws<OperationCanceledException>(() => search.Run(new CancellationToken(canceled: true)));
    }
}
