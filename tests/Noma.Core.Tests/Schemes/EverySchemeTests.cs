using System.Numerics;
using CsCheck;
using MathNet.Numerics.LinearAlgebra;
using Noma.Core.Beamforming;
using Noma.Core.Numerics;
using Noma.Core.Schemes;

namespace Noma.Core.Tests.Schemes;

public class EverySchemeTests
{
    public static TheoryData<string> Names => [.. BuiltInSchemes.All.Select(scheme => scheme.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void Awkward_channels_give_an_infeasible_draw_or_a_right_answer(string name) =>
        Gen.Select(
                Gen.Int[0, 9999],
                Gen.Int[1, 3],
                Gen.Int[0, 3],
                Gen.Int[1, 4],
                Gen.Int[0, 5],
                Gen.Int[-30, 90],
                Seeded.OneOf(0, 0, 0.3, 2),
                Gen.Int[0, 5]
            )
            .ForAll(
                drawn =>
                {
                    (
                        int draw,
                        int chains,
                        int extraUsers,
                        int perChain,
                        int flaw,
                        int snrDb,
                        double rate,
                        int hardware
                    ) = drawn;
                    Problem problem = Examples
                        .Of(
                            Flawed(
                                Examples.Los.Draw(
                                    chains + extraUsers,
                                    chains * perChain,
                                    RandomStream.ForChannel(1, draw)
                                ),
                                flaw
                            ),
                            chains,
                            Math.Pow(10, snrDb / 10.0),
                            rate
                        )
                        .On((Architecture)(hardware % 2), hardware / 2);
                    if (Examples.Scheme(name).IsFullyDigital && problem.Users > problem.Antennas)
                    {
                        return;
                    }

                    Solution solution = Examples.Solve(name, problem);
                    double bound = Bound(name, problem) + 1e-5;

                    Assert.True(solution.Feasible || (rate > 0 && solution.SumRate == 0));
                    Assert.All(solution.Rate ?? [], user => Assert.True(user >= rate - 1e-6));

                    // A group in order of own gain stays below the bound even where its SIC fails.
                    Assert.InRange(Examples.Solve(name, problem.Checked()).Delivered?.Sum() ?? 0, 0, bound);
                    Assert.InRange(solution.SumRate, 0, bound);
                },
                count: 400
            );

    [Theory]
    [MemberData(nameof(Names))]
    public void A_rate_that_nobody_can_reach_is_infeasible(string name) =>
        Assert.All([40, 200, 1e6], rate =>
            Assert.Equal(
                Examples.Scheme(name) is Bound,
                Examples.Solve(name, Examples.Of(Examples.Fixed, 2, 1000, rate)).Feasible
            )
        );

    [Theory]
    [MemberData(nameof(Names))]
    public void Physical_amplitudes_with_more_power_give_the_same_sum_rate(string name)
    {
        double scale = Math.Pow(2, -24);

        Assert.Equal(
            Examples.Solve(name, Examples.Of(Examples.Fixed, 2, 1000, 0.25)).SumRate,
            Examples.Solve(name, Examples.Of(Examples.Fixed * scale, 2, 1000 / scale / scale, 0.25)).SumRate,
            1e-6
        );
    }

    [Fact]
    public void Equal_users_cannot_be_zero_forced() =>
        Assert.False(Examples.Solve("digital-zf", Examples.Of(Flawed(Examples.Fixed, 1), 2, 1e4, 1.5)).Feasible);

    [Fact]
    public void A_beam_that_cancels_in_a_singular_analog_precoder_is_no_error()
    {
        Problem problem = Examples
            .Of(Flawed(Examples.Los.Draw(3, 2, RandomStream.ForChannel(1, 9676)), 3), 2, Math.Pow(10, 6.5), 2)
            .On(Architecture.FullyConnected, 1);

        Assert.False(Examples.Solve("joint-gradient", problem).Feasible);
    }

    /// <summary>A fully digital scheme has a chain for each user.</summary>
    private static double Bound(string name, Problem problem)
    {
        int chains = Examples.Scheme(name).IsFullyDigital ? problem.Users : problem.RfChains;
        Problem relaxed = Examples.Of(problem.Channels, chains, problem.TotalPower, 0);
        return Examples.Solve("upper-bound", relaxed).SumRate;
    }

    private static Matrix<Complex> Flawed(Matrix<Complex> channels, int flaw) =>
        channels.MapIndexed(
            (k, n, entry) =>
                flaw switch
                {
                    1 => k == channels.RowCount - 1 ? channels[0, n] : entry,
                    2 => channels[0, n],
                    3 => k == 0 ? 0 : entry,
                    4 => 0,
                    5 => entry.Real * Math.Pow(1e-3, k),
                    _ => entry,
                }
        );
}
