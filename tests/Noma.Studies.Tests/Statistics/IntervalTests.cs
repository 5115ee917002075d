using MathNet.Numerics.Distributions;
using Noma.Studies.Statistics;

namespace Noma.Studies.Tests.Statistics;

public class IntervalTests
{
    [Theory]
    [InlineData(1, 12.706204736)]
    [InlineData(9, 2.262157163)]
    [InlineData(99, 1.984216952)]
    [InlineData(1000, 1.962339081)]
    [InlineData(100_000_000, 1.959964008)]
    public void Student_quantiles_are_those_of_the_tables(int freedom, double expected) =>
        Assert.Equal(expected, RunningMean.StudentQuantile(freedom), 1e-8);

    [Theory]
    [InlineData(3, 1)]
    [InlineData(100, 1)]
    [InlineData(100, 0.6)]
    public void Intervals_of_the_mean_cover_95_percent(int draws, double feasible)
    {
        Random random = new(1);
        double covered = Enumerable
            .Range(0, 4000)
            .Average(_ =>
            {
                RunningMean mean = new();
                for (int i = 0; i < draws; i++)
                {
                    mean.Add(random.NextDouble() < feasible ? Normal.Sample(random, 29, 2.6) : 0);
                }

                return Math.Abs(mean.Estimate.Mean - 29 * feasible) <= mean.Estimate.Ci95 ? 1.0 : 0;
            });

        Assert.InRange(covered, 0.938, 0.962);
    }

    [Theory]
    [InlineData(0.05)]
    [InlineData(0.37)]
    [InlineData(0.9)]
    public void Wilson_intervals_cover_95_percent(double share) =>
        Assert.InRange(
            Enumerable
                .Range(0, 201)
                .Where(hits => Proportion.Of(hits, 200) is var found && found.Low <= share && share <= found.High)
                .Sum(hits => Binomial.PMF(share, 200, hits)),
            0.93,
            0.97
        );

    [Fact]
    public void The_Wilson_interval_of_a_textbook_case()
    {
        Proportion found = Proportion.Of(81, 263);

        Assert.Equal((0.2553, 0.3662), (Math.Round(found.Low, 4), Math.Round(found.High, 4)));
    }
}
