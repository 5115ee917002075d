using System.Numerics;
using CsCheck;
using MathNet.Numerics.LinearAlgebra;
using Noma.Core.Beamforming;
using Noma.Core.Channels;
using Noma.Core.Numerics;
using Noma.Core.Solvers.Gradient;
using static Noma.Core.Tests.Gradient.JointCases;
using static Noma.Seeded;

namespace Noma.Core.Tests.Gradient;

/// <summary>The joint search's closed forms for imperfect CSI and SIC, against the evaluator.</summary>
public class ImpairedDesignTests
{
    private static Gen<Problem> Problems(params double[] csiErrors) =>
        from rfChains in Gen.Int[1, 3]
        from users in Gen.Int[rfChains, 6]
        from realization in Gen.Int[0, 1000]
        from snrDb in OneOf(20, 30, 45)
        from minRate in OneOf(0, 0.3, 0.5, 1).Array[users]
        from objective in Gen.Enum<Objective>()
        from csiError in OneOf(csiErrors)
        from sicResidual in OneOf(0, 1e-4, 0.02)
        from decoding in Gen.Enum<Decoding>()
        let network = new AnalogNetwork(21, rfChains)
        let plain = new Problem(Draw(users, 21, realization), network, Math.Pow(10, snrDb / 10.0), minRate)
        select plain.With(objective, csiError, sicResidual, decoding);

    [Fact]
    public void Without_an_error_the_closed_forms_give_the_evaluators_objective() =>
        Problems(0)
            .ForAllProblems(problem =>
            {
                (NomaDesign design, double promised) = Promise(problem);
                Solution solution = Rates.Evaluate(problem, design);
                Assert.True(solution.SicValid);

                // Max-min promises what levelling the groups would give, and diagonal loading costs a little.
                double tolerance = problem.Objective == Objective.MaxMin ? 2e-3 : 1e-4;
                Assert.Equal(1, Worth(problem, solution) / promised, tolerance);
            });

    [Fact]
    public void With_an_error_they_give_its_mean_over_the_true_channels() =>
        Problems(1e-4, 0.01, 0.1)
            .ForAllProblems(
                problem =>
                {
                    (NomaDesign design, double promised) = Promise(problem);
                    double tolerance = problem.Objective == Objective.MaxMin ? 0.08 : 0.05;
                    Assert.Equal(1, MeanWorth(problem, design, TrueChannels(problem, 300)) / promised, tolerance);
                },
                count: 40
            );

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0, 1)]
    [InlineData(3, 0.1)]
    [InlineData(100, 0)]
    [InlineData(1, 30)]
    public void Outages_are_as_frequent_as_the_margin_says(double knownInterference, double noise)
    {
        const int Samples = 100_000;
        const double Signal = 60;
        Reception reception = new(Signal, 1, knownInterference + 1, 1 + 2 * knownInterference, noise);
        CostDistribution cost = CostDistribution.Of(reception);
        RandomStream random = new(1);
        double[] costs = new double[Samples];
        for (int i = 0; i < Samples; i++)
        {
            double interference = (Math.Sqrt(knownInterference) + random.NextComplexGaussian()).Power();
            costs[i] = (interference + noise) / (Math.Sqrt(Signal) + random.NextComplexGaussian()).Power();
        }

        Array.Sort(costs);
        foreach (double outage in new[] { 0.1, 0.01, 0.001 })
        {
            double limit = costs[(int)(Samples * (1 - outage))];
            double predicted = 1 - Math.Exp(-Margin.OutageOf(cost, limit).Value);
            Assert.InRange(predicted / outage, 1 / 1.7, 1.7);
        }
    }

    [Theory]
    [InlineData(1e-4, 1, Decoding.Checked)]
    [InlineData(0.01, 2, Decoding.Assumed)]
    [InlineData(0.1, 1, Decoding.Assumed)]
    [InlineData(0.3, 1, Decoding.Checked)]
    public void No_fixed_margin_serves_the_unaware_design_better(double csiError, double minRate, Decoding decoding)
    {
        double[] margins = [0.01, 0.03, 0.1, 0.25, 0.5, 1, 1.5];
        double aware = 0;
        double[] unaware = new double[margins.Length];
        for (int realization = 0; realization < 8; realization++)
        {
            Matrix<Complex> estimate = Draw(5, 24, realization);
            Problem problem = Pose(estimate, minRate: minRate).With(csiError: csiError, decoding: decoding);
            Matrix<Complex>[] truths = TrueChannels(problem, 100);
            aware += MeanWorth(problem, Design(problem), truths);
            for (int i = 0; i < margins.Length; i++)
            {
                unaware[i] += MeanWorth(problem, Design(Pose(estimate, minRate: minRate + margins[i])), truths);
            }
        }

        Assert.True(aware > unaware.Max(), $"{aware} against {string.Join(", ", unaware)}");
    }

    [Theory]
    [InlineData(2, 4)]
    [InlineData(6, 14)]
    public void A_large_residual_gathers_the_users_on_one_beam_so_that_the_others_have_none(int rfChains, int users)
    {
        Problem problem = Pose(Draw(users, 64), rfChains, minRate: 0.3).With(sicResidual: 0.03);
        Assert.Single(Design(problem).Groups, group => group.Count > 1);
    }

    [Theory]
    [InlineData(0.3, 0)]
    [InlineData(0, 0.5)]
    public void A_design_is_sent_even_where_the_minimum_rates_are_out_of_reach(double csiError, double sicResidual)
    {
        Problem problem = Pose(Draw(6, 16), minRate: 6).With(csiError: csiError, sicResidual: sicResidual);
        Solution solution = Run("joint-gradient", problem);
        Assert.False(solution.Feasible);
        Assert.All(solution.Delivered, rate => Assert.True(rate > 0));
    }

    /// <summary>The design for a fixed grouping, and the objective in bits that the loss expects of it.</summary>
    private static (NomaDesign Design, double Promised) Promise(Problem problem)
    {
        int beams = problem.RfChains;
        UnitChannels channels = UnitChannels.Of(problem);
        ChannelSpan span = new(channels.Directions);
        UnconstrainedBeams wanted = new(new ExpectedLoss(problem, channels, beams), channels, span, beams);
        int[][] groups =
        [
            .. Enumerable.Range(0, problem.Users).GroupBy(user => user % beams).Select(users => users.ToArray()),
        ];
        wanted.Start(groups);
        wanted.Descend(DescentSettings.Coarse);
        Factorisation factors = new(problem.Network, span);
        factors.Fit(wanted.AtAntennas(), mixed: false, new RandomStream(1));
        ExpectedLoss loss = new(problem, channels, beams);
        HybridBeams hybrid = new(loss, channels, problem.Network, maxSteps: 500);
        hybrid.Start(groups, wanted.AtAntennas(), factors.Analog, factors.Weights);
        hybrid.Descend(DescentSettings.Fine);
        double nats = hybrid.Descend(DescentSettings.Final);
        return (JointDesign.Of(problem, loss, hybrid.Analog, hybrid.Digital.Weights), nats / Math.Log(2));
    }

    /// <summary>The truth follows from the estimate by the same formula as the estimate from the truth.</summary>
    private static Matrix<Complex>[] TrueChannels(Problem estimate, int count)
    {
        RandomStream random = new(2);
        return
        [
            .. Enumerable.Range(0, count).Select(_ => ChannelEstimate.Of(estimate.Channels, estimate.CsiError, random)),
        ];
    }

    private static double MeanWorth(Problem estimate, NomaDesign design, Matrix<Complex>[] truths) =>
        truths.Average(truth => Worth(new Problem(estimate, truth, estimate.MinRate), design));
}
