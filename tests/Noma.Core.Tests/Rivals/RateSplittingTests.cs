using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Noma.Core.Beamforming;
using Noma.Core.Evaluation;
using Noma.Core.Numerics;
using Noma.Core.Solvers.Gradient;
using Noma.Core.Tests.Gradient;
using static Noma.Core.Tests.Gradient.JointCases;

namespace Noma.Core.Tests.Rivals;

public class RateSplittingTests
{
    private const string Name = "rsma";

    [Theory]
    [InlineData(1, 30, Objective.SumRate)]
    [InlineData(2, 30, Objective.SumRate)]
    [InlineData(4, 80, Objective.SumRate)]
    [InlineData(2, 30, Objective.MaxMin)]
    [InlineData(4, 10, Objective.MaxMin)]
    public void Equal_users_share_one_users_capacity(int rfChains, double snrDb, Objective objective)
    {
        Problem problem = Pose(Draw(1, rfChains).Rows([0, 0, 0, 0]), rfChains, snrDb, minRate: 0.3).With(objective);
        double capacity = Math.Log2(1 + problem.TotalPower * problem.Channels.RowPowers()[0]);
        double best = objective == Objective.MaxMin ? capacity / 4 : capacity;
        Assert.InRange(Worth(problem, Run(Name, problem)), best - 2e-3, best + 1e-9);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2.5)]
    public void On_one_antenna_it_reaches_the_capacity_of_superposition_coding(double minRate)
    {
        // The weak user gets just their minimum rate, over the strong user's signal.
        const double Power = 100;
        Problem problem = Examples.Of(Matrix<Complex>.Build.Dense(2, 1, [2, 0.5]), 1, Power, minRate);
        double strongPower = (1 + 0.25 * Power - Math.Pow(2, minRate)) / (0.25 * Math.Pow(2, minRate));
        Assert.Equal(minRate + Math.Log2(1 + 4 * strongPower), Run(Name, problem).SumRate, tolerance: 1e-3);
    }

    [Theory]
    [InlineData(0.3, 10)]
    [InlineData(0.8, 20)]
    [InlineData(0.99, 30)]
    public void Two_users_of_one_strength_get_the_best_of_a_grid_over_the_symmetric_designs(
        double correlation,
        double snrDb
    )
    {
        Problem problem = Pose(RivalCases.TwoUsers(gain: 1, correlation), snrDb: snrDb, minRate: 0)
            .With(Objective.MaxMin);

        // The users lie this angle to either side of the common beam, and the private beams lie further out.
        double half = Math.Acos(Math.Sqrt(correlation)) / 2;
        double best = (
            from outwards in Generate.LinearSpaced(400, half, Math.PI / 2 - half)
            from privatePower in Generate.LinearSpaced(400, 0, problem.TotalPower / 2)
            let own = privatePower * Math.Pow(Math.Cos(outwards - half), 2)
            let other = privatePower * Math.Pow(Math.Cos(outwards + half), 2)
            let common = (problem.TotalPower - 2 * privatePower) * Math.Pow(Math.Cos(half), 2)
            select Math.Log2(1 + own / (1 + other)) + Math.Log2(1 + common / (1 + own + other)) / 2
        ).Max();
        Assert.InRange(Run(Name, problem).Rate.Min(), best - 1e-3, best + 0.05);
    }

    // By digital_rsma in bench/baselines/rivals_ref.py, on seed 1's first draws.
    [Theory]
    [InlineData(3, 3, 20, new[] { 7.0414, 8.5035, 12.1229, 14.5556, 15.0235, 10.3148 })]
    [InlineData(4, 2, 20, new[] { 6.3487, 7.4070, 9.9064, 11.3975, 9.7641, 7.3587 })]
    public void The_sum_rate_is_at_least_that_of_SQP(int users, int antennas, double snrDb, double[] floors) =>
        Assert.All(floors, (floor, draw) =>
            Assert.InRange(
                Run(Name, Pose(Draw(users, antennas, draw), antennas, snrDb, 0)).SumRate,
                floor - 1e-3,
                floor + 2
            )
        );

    [Theory]
    [InlineData(Architecture.FullyConnected, 0)]
    [InlineData(Architecture.SubConnected, 2)]
    public void It_serves_more_users_than_chains_with_at_most_one_stream_more(Architecture architecture, int bits)
    {
        Problem problem = Pose(Draw(6, 32), architecture: architecture, phaseBits: bits);
        Solution solution = Run(Name, problem);
        Slot slot = Assert.Single(solution.Transmission.Slots);

        Assert.InRange(solution.SumRate, 0.6 * Bound(problem), Bound(problem));
        Assert.Equal(3, slot.Power.Count);
        Assert.All(slot.Decodes, streams => Assert.DoesNotContain(2, streams.Skip(1)));
    }

    [Fact]
    public void A_common_stream_to_dozens_of_users_leaves_the_private_streams_their_power() =>
        Assert.All([0, 1], draw =>
        {
            // 46 users need 1.8 bit/s/Hz in all, which costs each private stream about as much.
            Problem problem = Pose(Draw(48, 32, draw), minRate: 0.04);
            Assert.InRange(Run(Name, problem).SumRate, 0.8 * Bound(problem), Bound(problem));
        });

    [Fact]
    public void Subarrays_that_cannot_null_the_common_streams_users_still_carry_private_streams()
    {
        Problem[] problems =
        [
            .. Enumerable
                .Range(0, 3)
                .Select(draw => Pose(Draw(16, 64, draw), 8, minRate: 0.3, architecture: Architecture.SubConnected)),
        ];
        Assert.All(problems, problem =>
            Assert.InRange(Run(Name, problem).SumRate / Run("joint-gradient", problem).SumRate, 0.8, 1)
        );
    }

    [Fact]
    public void Under_max_min_those_on_the_common_stream_and_one_head_share_a_beams_capacity()
    {
        Problem problem = Pose(Draw(6, 64), snrDb: 80, minRate: 0).With(Objective.MaxMin);
        double[] capacity = [.. problem.Channels.RowPowers().Select(gain => Math.Log2(1 + problem.TotalPower * gain))];
        Assert.InRange(Run(Name, problem).Rate.Min(), (capacity.Min() - 3) / 5, capacity.Max() / 4);
    }

    [Fact]
    public void Energy_efficiency_is_at_least_that_of_the_best_budget_on_a_grid()
    {
        Problem problem = Pose(Draw(4, 16), minRate: 0.5).With(Objective.EnergyEfficiency);
        double best = Enumerable
            .Range(0, 12)
            .Max(dB =>
                Run(Name, Pose(problem.Channels, snrDb: 30 - dB, minRate: 0.5)).SumRate
                / (0.5 + Math.Pow(10, -dB / 10.0))
            );
        Assert.InRange(Worth(problem, Run(Name, problem)), 0.995 * best, 1.03 * best);
    }

    [Fact]
    public void A_design_for_a_residual_beats_one_that_ignores_it()
    {
        Problem plain = Pose(Draw(5, 16));
        Problem impaired = plain.With(sicResidual: 0.01);
        Solution unaware = Evaluator.Evaluate(impaired, Run(Name, plain).Transmission);
        Assert.True(Run(Name, impaired).SumRate > unaware.SumRate);
    }

    [Theory]
    [InlineData(0.001)]
    [InlineData(0.05)]
    public void With_an_error_in_the_CSI_it_beats_any_fixed_margin(double csiError) =>
        RivalCases.AssertBeatsFixedMargins(Name, (draw, rate) => Pose(Draw(4, 24, draw), minRate: rate), 1, csiError);

    [Fact]
    public void Any_small_problem_gets_a_sound_answer() =>
        RivalCases.Awkward.ForAllProblems(
            problem =>
            {
                Solution solution = Run(Name, problem);
                Assert.True(solution.Feasible || problem.MinRate.Any(rate => rate > 0));
                Assert.InRange(solution.Delivered.Sum(), 0, Bound(problem) + 1e-6);
            },
            count: 300
        );

    [Theory]
    [InlineData(1, Architecture.FullyConnected)]
    [InlineData(2, Architecture.FullyConnected)]
    [InlineData(7, Architecture.FullyConnected)]
    [InlineData(3, Architecture.SubConnected)]
    public void A_chain_for_each_antenna_forms_any_beams_even_with_one_bit(int antennas, Architecture architecture)
    {
        AnalogNetwork network = new(antennas, antennas, architecture, phaseBits: 1);
        Matrix<Complex> beams = Draw(5, antennas).Transpose();
        (Matrix<Complex> analog, Matrix<Complex> digital) = ExactHybrid.Factor(network, beams);

        Assert.True(network.CanSet(analog));
        Assert.InRange((analog * digital - beams).FrobeniusNorm(), 0, 1e-12);
    }
}
