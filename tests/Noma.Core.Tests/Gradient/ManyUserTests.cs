using System.Numerics;
using CsCheck;
using MathNet.Numerics.LinearAlgebra;
using Noma.Core.Beamforming;
using Noma.Core.Numerics;
using Noma.Core.Solvers.Gradient;
using static Noma.Seeded;

namespace Noma.Core.Tests.Gradient;

/// <summary>The joint search where it is guided.</summary>
public class ManyUserTests
{
    private const int Users = SearchLimits.MaxFewUsers + 4;

    [Fact]
    public void Any_users_get_a_valid_design_that_is_feasible_at_low_rates()
    {
        Gen<Problem> problems =
            from realization in Gen.Int[0, 1000]
            from chains in OneOf(1, 2, 4)
            from antennas in OneOf(4, 12, 32)
            from wiring in Gen.Enum<Architecture>()
            from bits in OneOf(0, 0, 3)
            from power in OneOf(1e3, 1e8, 1e15)
            from distinct in OneOf(5, Users, Users)
            from rates in OneOf(0, 0.01, 0.02).Array[Users - 1]
            from objective in Gen.Enum<Objective>()
            from residual in OneOf(0, 1e-3)
            let drawn = JointCases.Draw(distinct, antennas, realization)
            let channels = Matrix<Complex>.Build.Dense(Users, antennas, (k, n) => k == 0 ? 0 : drawn[k % distinct, n])
            let plain = new Problem(channels, new AnalogNetwork(antennas, chains, wiring, bits), power, [0, .. rates])
            select plain.With(objective, sicResidual: residual);

        problems.ForAllProblems(
            problem => Assert.True(Rates.Evaluate(problem, JointCases.Design(problem)).Feasible),
            count: 60
        );
    }

    [Fact]
    public void Without_minimum_rates_the_heads_are_nearly_the_best_of_all_pairs()
    {
        Gen.Int[0, 1000]
            .ForAll(
                realization =>
                {
                    Matrix<Complex> channels = JointCases.Draw(Users, 8, realization);
                    int[] strongest =
                    [
                        .. Enumerable.Range(0, Users).OrderByDescending(k => channels.Row(k).L2Norm()).Take(6),
                    ];
                    double best = (
                        from k in strongest
                        from other in strongest
                        where k < other
                        select JointCases.Solve(JointCases.Pose(channels.Rows([k, other]), minRate: 0)).SumRate
                    ).Max();

                    Assert.InRange(
                        JointCases.Solve(JointCases.Pose(channels, minRate: 0)).SumRate,
                        0.99 * best,
                        1.05 * best
                    );
                },
                count: 10
            );
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void A_screened_sweep_gains_as_much_as_a_full_one(int bits)
    {
        List<double> full = [];
        List<double> screened = [];
        for (int realization = 0; realization < 6; realization++)
        {
            Problem problem = JointCases.Pose(
                JointCases.Draw(Users, 48, realization),
                3,
                minRate: 0.1,
                phaseBits: bits
            );
            full.Add(GainOnGrid(problem, screens: false));
            screened.Add(GainOnGrid(problem, screens: true));
        }

        Assert.InRange(full.Sum(), 0.01, double.MaxValue);
        Assert.Equal(1, screened.Sum() / full.Sum(), tolerance: 0.05);
    }

    [Fact]
    public void Eased_rates_are_restored_and_lead_subarrays_to_better_beams()
    {
        double lead = 0;
        for (int realization = 0; realization < 6; realization++)
        {
            Problem problem = JointCases.Pose(
                JointCases.Draw(Users, 60, realization),
                5,
                architecture: Architecture.SubConnected
            );
            UnitChannels channels = UnitChannels.Of(problem);

            lead +=
                Built(problem, channels, eased: true).Loss.Score - Built(problem, channels, eased: false).Loss.Score;

            Assert.Equal(problem.MinSinr, channels.MinSinr);
        }

        Assert.InRange(lead / 6, 1, double.MaxValue);
    }

    private static double GainOnGrid(Problem problem, bool screens)
    {
        UnitChannels channels = UnitChannels.Of(problem);
        Problem continuous = JointCases.Pose(problem.Channels, problem.RfChains, minRate: problem.MinRate[0]);
        HybridBeams hybrid = new(Loss.Of(problem, channels), channels, problem.Network, maxSteps: 100);
        hybrid.Restore(Built(continuous, channels, eased: false).Save());
        GridSearch grid = new(channels, hybrid, problem.Network.PhaseShifters, screens);
        grid.Quantise(DescentSettings.Screening, default);
        double rounded = hybrid.Loss.Score;
        grid.Improve(DescentSettings.Coarse, default);
        return hybrid.Loss.Score - rounded;
    }

    /// <summary>The initial grouping in hardware.</summary>
    private static HybridBeams Built(Problem problem, UnitChannels channels, bool eased)
    {
        int chains = problem.RfChains;
        ChannelSpan span = new(channels.Directions);
        UnconstrainedBeams beams = new(Loss.Of(problem, channels), channels, span, chains);
        int[][] starts = [InitialGrouping.Choose(channels, span, chains, chains)];
        int[][] groups = GroupingSearch.Run(beams, starts, 1, new RandomStream(1), default)[0].Groups;
        SearchLimits limits = SearchLimits.ForGroups(problem.Network, Users, span.Dimension);
        HybridBuilder builder = new(Loss.Of(problem, channels), channels, span, problem.Network, limits);
        builder.Build(groups, beams.AtAntennas(), mixed: false, new RandomStream(1), default, eased);
        return builder.Beams;
    }
}
