using CsCheck;
using Noma.Core.Beamforming;
using Noma.Core.Numerics;
using Noma.Core.Solvers.Gradient;
using Noma.Core.Solvers.Scheduling;
using Noma.Core.Tests.Gradient;
using static Noma.Core.Tests.Gradient.JointCases;
using static Noma.Seeded;

namespace Noma.Core.Tests.Scheduling;

public class SlotWorthTests
{
    [Fact]
    public void The_loss_matches_finite_differences_also_with_a_spare_chain() =>
        Gen.Select(Gen.Int[0, 999], Gen.Enum<Objective>(), OneOf(0, 1e-3, 0.1), Gen.Enum<Architecture>(), Gen.Int[2, 3])
            .ForAll(
                drawn =>
                {
                    (int draw, Objective objective, double csiError, Architecture wiring, int streams) = drawn;
                    Problem problem = Pose(Draw(3, 12, draw), 3, 20, architecture: wiring).With(objective, csiError);
                    Demands demands = new(problem);
                    WeightedRateLoss loss = new(demands, demands.Channels);
                    double powerPrice = objective == Objective.EnergyEfficiency ? 2 : 0;
                    RatePrices prices = new([1, 0.5, 2], 0.7, [0.3, 0, 1], [3, 0, -0.4], powerPrice, 1, 1);
                    loss.Aim([.. Enumerable.Range(0, streams)], prices, power: 0.3);
                    ComplexRows wanted = demands.Channels.Directions;
                    Factorisation factors = new(problem.Network, new ChannelSpan(wanted));
                    factors.Fit(wanted, mixed: true, new RandomStream(1));
                    HybridBeams hybrid = new(loss, demands.Channels, problem.Network, maxSteps: 1);
                    hybrid.Start(loss.Groups, wanted, factors.Analog, factors.Weights);

                    GradientTests.AssertGradient(GradientTests.WithOwnUnknowns(hybrid, loss), loss, false);
                },
                count: 40
            );

    [Fact]
    public void A_quantile_is_missed_as_often_as_its_margin_says() =>
        Gen.Select(Gen.Double[1e-4, 0.05], Gen.Double[0, 0.3], Gen.Double[Quantile.MinMargin, 3.5])
            .ForAll(drawn =>
            {
                CostDistribution cost = new(0.02, drawn.Item1, drawn.Item2);
                double risk = Margin.OutageOf(cost, 1 / Quantile.Sinr(cost, drawn.Item3)).Value;
                Assert.Equal(MathNet.Numerics.Distributions.Normal.CDF(0, 1, drawn.Item3), Math.Exp(-risk), 2e-4);
            });

    [Fact]
    public void Water_filling_is_the_best_of_a_grid() =>
        Gen.Select(OneOf(0, 0.2, 1, 5).Array[2], OneOf(1e-3, 0.3, 2, 1e9).Array[2], OneOf(0, 0.5, 20))
            .ForAll(drawn =>
            {
                (double[] weight, double[] noise, double price) = drawn;
                WeightedWaterFilling filling = new(2);
                weight.CopyTo(filling.Weight, 0);
                noise.CopyTo(filling.Noise, 0);
                double worth = filling.Fill(2, price);
                IEnumerable<double> grid =
                    from i in Enumerable.Range(0, 101)
                    from j in Enumerable.Range(0, 101 - i)
                    select Worth(i / 100.0, j / 100.0);

                Assert.InRange(filling.Power.Sum(), 0, 1 + 1e-15);
                Assert.Equal(Worth(filling.Power[0], filling.Power[1]), worth, tolerance: 1e-12);
                Assert.True(worth >= grid.Max() - 1e-12);

                double Worth(double p, double q) =>
                    weight[0] * Math.Log(1 + p / noise[0]) + weight[1] * Math.Log(1 + q / noise[1]) - price * (p + q);
            });
}
