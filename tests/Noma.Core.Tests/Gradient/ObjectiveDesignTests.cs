using System.Numerics;
using CsCheck;
using MathNet.Numerics.LinearAlgebra;
using Noma.Core.Beamforming;
using Noma.Core.Evaluation;
using static Noma.Core.Tests.Gradient.JointCases;
using static Noma.Seeded;

namespace Noma.Core.Tests.Gradient;

/// <summary>What <c>joint-gradient</c> and <c>digital-zf</c> reach under each objective, against brute force.</summary>
public class ObjectiveDesignTests
{
    private static Gen<Problem> TwoUsers(int antennas, params double[] sicResiduals) =>
        from realization in Gen.Int[0, 1000]
        from snrDb in OneOf(5, 20, 35)
        from minRate in OneOf(0, 0.3, 1, 3).Array[2]
        from objective in Gen.Enum<Objective>()
        from sicResidual in OneOf(sicResiduals)
        let network = new AnalogNetwork(antennas, 1)
        let plain = new Problem(Draw(2, antennas, realization), network, Math.Pow(10, snrDb / 10.0), minRate)
        select plain.With(objective, sicResidual: sicResidual);

    [Fact]
    public void With_one_antenna_no_order_and_no_powers_are_better() =>
        TwoUsers(antennas: 1, 0, 1e-3, 0.1)
            .ForAllProblems(
                problem =>
                {
                    Matrix<Complex> one = Matrix<Complex>.Build.DenseIdentity(1);
                    double best = 0;
                    foreach (double[] power in PowerGrid(problem))
                    {
                        best = Math.Max(
                            best,
                            Worth(
                                problem,
                                new NomaDesign(
                                    [
                                        [0, 1],
                                    ],
                                    one,
                                    one,
                                    power
                                )
                            )
                        );
                        best = Math.Max(
                            best,
                            Worth(
                                problem,
                                new NomaDesign(
                                    [
                                        [1, 0],
                                    ],
                                    one,
                                    one,
                                    power
                                )
                            )
                        );
                    }

                    Assert.InRange(Worth(problem, Design(problem)), best * (1 - 1e-4), double.MaxValue);
                },
                count: 80
            );

    [Fact]
    public void No_powers_are_better_for_zero_forcing() =>
        TwoUsers(antennas: 3, 0)
            .ForAllProblems(
                problem =>
                {
                    Solution solution = Run("digital-zf", problem);
                    Slot slot = Run("digital-zf", Pose(problem.Channels, 1, minRate: 0)).Transmission.Slots[0];
                    double best = PowerGrid(problem)
                        .Select(power => Evaluator.Evaluate(problem, new Transmission(slot with { Power = power })))
                        .Max(rival => Worth(problem, rival));
                    Assert.InRange(Worth(problem, solution), best * (1 - 1e-6), double.MaxValue);
                },
                count: 40
            );

    [Theory]
    [InlineData(Architecture.FullyConnected, 0, 0)]
    [InlineData(Architecture.FullyConnected, 0, 1e-3)]
    [InlineData(Architecture.SubConnected, 3, 0)]
    public void The_sum_rate_design_gains_nothing_from_a_grid_over_its_limits(
        Architecture architecture,
        int phaseBits,
        double sicResidual
    )
    {
        Matrix<Complex> channels = Draw(5, 18);
        Problem PoseAt(double snrDb, double minRate) =>
            Pose(channels, 2, snrDb, minRate, architecture, phaseBits).With(sicResidual: sicResidual);
        Problem fair = PoseAt(30, 1).With(Objective.MaxMin, sicResidual: sicResidual);
        Problem frugal = PoseAt(30, 1).With(Objective.EnergyEfficiency, sicResidual: sicResidual);

        // On a phase grid, the best of many searches is ahead of any one.
        double slack = phaseBits > 0 ? 1.03 : 1.002;
        double leastRate = Worth(fair, Design(fair));
        Assert.False(Run("joint-gradient", PoseAt(30, slack * leastRate)).Feasible);
        double onGrid = Enumerable.Range(10, 21).Max(snrDb => Worth(frugal, Design(PoseAt(snrDb, 1))));
        Assert.InRange(onGrid / Worth(frugal, Design(frugal)), 0.99, slack);
    }

    [Theory]
    [InlineData("joint-gradient")]
    [InlineData("digital-zf")]
    public void Max_min_levels_all_users_but_those_with_a_higher_minimum_or_no_channel(string scheme)
    {
        Matrix<Complex> channels = Draw(5, 32);
        channels.ClearRow(4);
        Problem free = Pose(channels, minRate: 0).With(Objective.MaxMin);
        double level = Run(scheme, free).Rate[0];
        IReadOnlyList<double> rate = Run(scheme, new Problem(free, channels, [0, 1, level + 0.1, 0, 0])).Rate;

        Assert.InRange(rate[0], level / 2, level);
        Assert.Equal(rate[0], rate[1], tolerance: 0.01);
        Assert.Equal(rate[0], rate[3], tolerance: 0.01);
        Assert.Equal(level + 0.1, rate[2], tolerance: 1e-5);
    }

    [Fact]
    public void Any_small_problem_gets_a_sound_answer_under_any_mix_of_keys()
    {
        Gen<Problem> problems =
            from plain in DegenerateProblemTests.SmallProblems
            from objective in Gen.Enum<Objective>()
            from csiError in OneOf(0, 0, 1e-300, 1e-9, 0.01, 0.5, 1 - 1e-12)
            from sicResidual in OneOf(0, 0, 1e-12, 1e-3, 0.5, 1)
            from decoding in Gen.Enum<Decoding>()
            from transmitWatts in OneOf(1, 1, 1e-9, 1e9)
            from circuitWatts in OneOf(0.5, 0.5, 0, 1e9)
            let impaired = plain.With(objective, csiError, sicResidual, decoding)
            select new Problem(impaired, plain.Channels, plain.MinRate)
            {
                TransmitWatts = transmitWatts,
                CircuitWatts = circuitWatts,
            };

        problems.ForAllProblems(SolvesSoundly, count: 300);
    }

    private static void SolvesSoundly(Problem problem)
    {
        bool needsNothing = problem.MinRate.All(rate => rate == 0);
        Solution solution = Run("joint-gradient", problem);
        bool isPlain = problem is { CsiError: 0, SicResidual: 0, Objective: Objective.SumRate };
        Assert.True(solution.Transmission is not null || isPlain, "nothing is sent");
        Assert.InRange(solution.SumRate, 0, Bound(problem) + 1e-6);
        Assert.True(solution.Feasible || !needsNothing, "infeasible without minimum rates");
        Assert.True(solution.SicValid != false || problem.CsiError > 0, "not decodable");
        if (problem.Users <= problem.Antennas)
        {
            Assert.Equal(Run("digital-zf", problem.With()).Feasible, Run("digital-zf", problem).Feasible);
        }
    }

    /// <summary>Two users' powers: their ratio in steps of 1 dB, and for energy efficiency their sum too.</summary>
    private static IEnumerable<double[]> PowerGrid(Problem problem) =>
        from backOffDb in Enumerable.Range(0, problem.Objective == Objective.EnergyEfficiency ? 15 : 1)
        from ratioDb in Enumerable.Range(-50, 101)
        let total = problem.TotalPower * Math.Pow(10, -backOffDb / 10.0)
        let ratio = Math.Pow(10, ratioDb / 10.0)
        select new[] { total * ratio / (1 + ratio), total / (1 + ratio) };
}
