using CsCheck;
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
        Assert.Equal(expected, Intervals.StudentQuantile(freedom), 1e-8);

    [Theory]
    [InlineData(3, 1)]
    [InlineData(100, 1)]
    [InlineData(100, 0.6)]
    public void Students_interval_covers_95_percent_where_no_kind_of_draw_is_rare(int draws, double feasible)
    {
        Random random = new(1);
        double covered = Enumerable
            .Range(0, 4000)
            .Average(_ =>
            {
                Sample sample = new();
                for (int i = 0; i < draws; i++)
                {
                    sample.Add(random.NextDouble() < feasible ? Normal.Sample(random, 29, 2.6) : 0);
                }

                return Math.Abs(sample.Mean - 29 * feasible) <= sample.Spread.Estimate().Ci95 ? 1.0 : 0;
            });

        Assert.InRange(covered, 0.938, 0.962);
    }

    [Theory]
    [InlineData(0.05)]
    [InlineData(0.37)]
    [InlineData(0.9)]
    public void Wilson_intervals_cover_95_percent(double share)
    {
        bool Covers(Estimate found) => found.Low <= share && share <= found.High;
        IEnumerable<int> covering = Enumerable.Range(0, 201).Where(hits => Covers(Intervals.Wilson(hits, 200)));

        Assert.InRange(covering.Sum(hits => Binomial.PMF(share, 200, hits)), 0.93, 0.97);
    }

    [Fact]
    public void The_Wilson_interval_of_a_textbook_case()
    {
        Estimate found = Intervals.Wilson(81, 263);

        Assert.Equal((0.2553, 0.3662), (Math.Round(found.Low.Value, 4), Math.Round(found.High.Value, 4)));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    [InlineData(200)]
    public void Toward_rare_ones_among_zeros_the_interval_is_Wilsons(int hits)
    {
        const int Draws = 100_000;
        double share = (double)hits / Draws;
        double high = share + Intervals.Reach(Draws, Math.Sqrt(share * (1 - share)), 1 - share);

        Assert.Equal(1, high / Intervals.Wilson(hits, Draws).High.Value, 1e-4);
    }

    [Fact]
    public void The_interval_holds_Students_and_tends_to_it() =>
        Gen.Select(Gen.Int[2, 500], Gen.Double[0.01, 10], Gen.Double[0, 60])
            .ForAll(drawn =>
            {
                (int n, double s, double distance) = drawn;

                Assert.True(Intervals.Reach(n, s, distance) >= Intervals.Student(n, s));
                Assert.Equal(1, Intervals.Reach(int.MaxValue, s, distance) / Intervals.Student(int.MaxValue, s), 0.15);
            });
}
