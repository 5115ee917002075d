using MathNet.Numerics.Statistics;
using Noma.Reports.Paper;
using Noma.Studies.Metrics;
using Noma.Studies.Statistics;
using Noma.Studies.Summaries;
using static Noma.Reports.Tests.Sample;

namespace Noma.Reports.Tests;

public sealed class ComparisonTests
{
    private static readonly double[] A = [30, 28, 35, 31, 26],
        B = [60, 61, 72, 60, 57],
        C = [3, 20, 0, 9, 14];

    private static readonly PointSummary Point = new(
        [],
        PointStatus.Complete,
        [
            Row("a", A.Mean(), HalfWidth(A), watts: 2),
            Row("b", B.Mean(), HalfWidth(B), gain: Around(32, HalfWidth(Minus(B, A))), watts: 16),
            Row("c", C.Mean(), HalfWidth(C), gain: Around(-20.8, HalfWidth(Minus(C, A)))),
        ]
    );

    [Theory]
    [InlineData("a", "b", -32)]
    [InlineData("b", "a", 32)]
    public void A_lead_over_or_of_the_first_scheme_is_paired(string scheme, string rival, double mean)
    {
        Estimate lead = Comparison.Lead(Point, scheme, rival);

        Assert.Equal(mean, lead.Mean, 1e-12);
        Assert.Equal(HalfWidth(Minus(A, B)), lead.Ci95.Value, 1e-12);
    }

    [Fact]
    public void Any_other_lead_has_an_interval_no_narrower_than_the_paired_one() =>
        Assert.InRange(
            Comparison.Lead(Point, "b", "c").Ci95.Value,
            HalfWidth(Minus(B, C)),
            HalfWidth(B) + HalfWidth(C)
        );

    [Fact]
    public void A_ratio_has_the_interval_of_the_ratio_estimator_on_the_raw_draws()
    {
        double ratio = A.Mean() / B.Mean();
        Estimate measured = Comparison.EfficiencyRatio(Point, "a", "b");

        Assert.Equal(8 * ratio, measured.Mean, 1e-12);
        Assert.Equal(8 * HalfWidth([.. A.Zip(B, (a, b) => a - ratio * b)]) / B.Mean(), measured.Ci95.Value, 1e-12);
    }

    [Fact]
    public void A_lead_of_the_first_scheme_mirrors_its_rivals_lopsided_gain()
    {
        PointSummary point = new(
            [],
            PointStatus.Complete,
            [Row("a", 30), Row("b", 32, gain: new Estimate(2, 0.1, 0.5, 2.2))]
        );

        Assert.Equal(new Estimate(-2, 0.1, -2.2, -0.5), Comparison.Lead(point, "a", "b"));
    }

    [Fact]
    public void A_ratio_keeps_the_room_for_rare_infeasible_draws()
    {
        static SchemeSummary Steady(string scheme, double asr, double low)
        {
            Estimate estimate = new(asr, 0, low, asr);
            return new(
                scheme,
                100,
                new Dictionary<Metric, Estimate> { [Metric.Asr] = estimate, [Metric.Ee] = estimate }
            );
        }

        PointSummary point = new([], PointStatus.Complete, [Steady("a", 20, low: 18), Steady("b", 5, low: 4)]);

        Assert.Equal(new Estimate(4, 0, 18.0 / 5, 20.0 / 4), Comparison.EfficiencyRatio(point, "a", "b"));
    }

    /// <summary>Student's t for four degrees of freedom.</summary>
    private static double HalfWidth(double[] draws) => 2.776 * draws.StandardDeviation() / Math.Sqrt(draws.Length);

    private static double[] Minus(double[] left, double[] right) => [.. left.Zip(right, (x, y) => x - y)];
}
