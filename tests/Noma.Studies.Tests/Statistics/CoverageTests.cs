using MathNet.Numerics.Distributions;
using Noma.Core;
using Noma.Core.Schemes;
using Noma.Studies.Metrics;
using Noma.Studies.Plans;
using Noma.Studies.Statistics;
using Noma.Studies.Store;
using Noma.Studies.Summaries;
using Xunit.Abstractions;

namespace Noma.Studies.Tests.Statistics;

/// <summary>Studies with a known truth, each stopped by the rule that stops real ones.</summary>
public class CoverageTests(ITestOutputHelper output)
{
    private const int Studies = 2000;
    private const double WhenFeasible = 29;

    public static TheoryData<double, int, double> Cases
    {
        get
        {
            TheoryData<double, int, double> cases = [];
            foreach (double share in new[] { 0.01, 0.02, 0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.95, 0.99, 1 })
            {
                cases.Add(share, 10, 2);
                cases.Add(share, 10, 6);
                cases.Add(share, 100, 1.5);
            }

            return cases;
        }
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_asr_interval_covers_the_truth_whatever_share_is_feasible(double share, int first, double target)
    {
        double covered = Coverage("head-steered", first, target, Metric.Asr, share * WhenFeasible, random =>
            [Draw(random, share)]
        );

        output.WriteLine($"covered {covered:P1}");
        Assert.InRange(covered, 0.93, 1);
    }

    [Theory]
    [InlineData(0.8)]
    [InlineData(1.5)]
    [InlineData(5)]
    public void A_bound_needs_no_room_for_infeasible_draws(double target) =>
        Assert.InRange(
            Coverage("upper-bound", 10, target, Metric.Asr, WhenFeasible, random => [Draw(random, 1)]),
            0.93,
            0.99
        );

    [Theory]
    [InlineData(0.01, 0.05, 10)]
    [InlineData(0.05, 1, 10)]
    [InlineData(0.5, 0.55, 10)]
    [InlineData(0.95, 1, 10)]
    [InlineData(1, 0.99, 100)]
    [InlineData(1, 1, 100)]
    public void The_paired_interval_covers_the_true_gain(double firstShare, double share, int first)
    {
        // The same channel makes both schemes feasible or strong.
        double[] Pair(Random random)
        {
            double luck = random.NextDouble();
            double rate = Normal.Sample(random, WhenFeasible, 2.8);
            return [luck < firstShare ? rate : 0, luck < share ? rate + Normal.Sample(random, 1, 0.5) : 0];
        }

        double gain = share * (WhenFeasible + 1) - firstShare * WhenFeasible;

        Assert.InRange(Coverage("head-steered", first, 3, Metric.Gain, gain, Pair), 0.93, 1);
    }

    [Fact]
    public void The_ceiling_lies_above_the_mean_of_the_upper_bound_and_not_far()
    {
        foreach (
            string setting in new[] { "seed=1", "model=nlos", "snr_db=-20", "rf_chains=6", "gain_db=40", "antennas=2" }
        )
        {
            Series series = MadeUpRuns.PlanOf("", "schemes=upper-bound", setting).Series[0];
            using Simulator simulator = new();
            double mean = Enumerable
                .Range(0, 200)
                .Average(draw => simulator.Run(series.Scheme, series.Point.Scenario, draw).Solution.SumRate);

            Assert.InRange(RateLimits.Of(series.Scheme, series.Point).Ceiling.Value, mean, 2.5 * mean);
        }
    }

    private static double Draw(Random random, double share) =>
        random.NextDouble() < share ? Normal.Sample(random, WhenFeasible, 2.8) : 0;

    private static double Coverage(
        string scheme,
        int first,
        double target,
        Metric metric,
        double truth,
        Func<Random, double[]> sumRates
    )
    {
        Plan plan = MadeUpRuns.PlanOf("", $"realizations={first}", $"target_ci95={target}");
        Cell cell = new(
            Series: 1,
            new Consumption(1, 1, 0),
            RateLimits.Of(BuiltInSchemes.Find(scheme), plan.Points[0]),
            plan.Experiment.Settings
        );
        StoppingRule rule = new(plan.Experiment.Settings);
        Random random = new(2024);
        int covered = 0;
        for (int study = 0; study < Studies; study++)
        {
            SchemeTally firstTally = new(cell, null);
            SchemeTally[] tallies = metric == Metric.Gain ? [firstTally, new(cell, firstTally)] : [firstTally];
            int count = rule.FirstCount;
            do
            {
                while (firstTally.Count < count)
                {
                    double[] rates = sumRates(random);
                    foreach ((SchemeTally tally, double rate) in tallies.Zip(rates))
                    {
                        tally.Add(new Outcome(tally.Count, rate > 0, rate, null, 0), rates[0]);
                    }
                }

                count = rule.NextCount(count);
            } while (rule.Judge(firstTally.Count, tallies) == PointStatus.Unfinished);

            Estimate found = metric.Summarize(tallies[^1]);
            covered += found.Low <= truth && truth <= found.High ? 1 : 0;
        }

        return (double)covered / Studies;
    }
}
