using MathNet.Numerics.Statistics;
using Noma.Studies.Experiments;
using Noma.Studies.Statistics;
using Noma.Studies.Store;
using Noma.Studies.Summaries;
using Xunit.Abstractions;

namespace Noma.Studies.Tests.Control;

/// <summary>Seeded studies with a known truth, each taken through the steps of a real run.</summary>
public class ControlledCoverageTests(ITestOutputHelper output)
{
    private const double Cost = 0.01;

    public static TheoryData<double, Failing, bool> Worlds =>
        new()
        {
            { 0, Failing.AtRandom, true },
            { 0.001, Failing.AtRandom, true },
            { 0.001, Failing.WhenWeak, true },
            { 0.01, Failing.AtRandom, true },
            { 0.01, Failing.WhenWeak, true },
            { 0.05, Failing.AtRandom, true },
            { 0.05, Failing.WhenWeak, true },
            { 0, Failing.AtRandom, false },
            { 0.01, Failing.AtRandom, false },
        };

    [Theory]
    [MemberData(nameof(Worlds))]
    public void At_a_fixed_count_there_is_no_bias_and_the_intervals_cover(double share, Failing failing, bool helps)
    {
        double truth = new KnownWorld(0, share, failing).FirstMean;

        IReadOnlyList<SchemeSummary>[] studies = Run(share, failing, helps, schemes: 2, "realizations=60");

        Check([.. studies.Select(rows => rows[0].Asr)], truth, allowedBias: 0);
        Check([.. studies.Select(rows => rows[0].Ee)], truth / 2, allowedBias: 0);
        Check([.. studies.Select(rows => rows[1].Gain)], KnownWorld.SecondMean - truth, allowedBias: 0);
        Assert.Equal(helps, studies.Count(rows => rows[0].PredictorDraws > 0) > studies.Length / 20);
    }

    /// <summary>Any rule that stops by the data favours studies with few infeasible draws, the plain one too.</summary>
    [Theory]
    [MemberData(nameof(Worlds))]
    public void To_a_target_the_bias_is_small_beside_it_and_the_intervals_cover(
        double share,
        Failing failing,
        bool helps
    )
    {
        double target = share < 0.05 && helps ? 0.25 : 0.5;
        double truth = new KnownWorld(0, share, failing).FirstMean;

        IReadOnlyList<SchemeSummary>[] studies = Run(share, failing, helps, schemes: 1, $"target_ci95={target}");

        Check([.. studies.Select(rows => rows[0].Asr)], truth, allowedBias: target / 6);
        Assert.All(studies, rows => Assert.InRange(rows[0].Asr.HalfWidth.Value, 0, target));
    }

    /// <summary>Student's interval leaves no room for rare draws, so nothing hides an error in the variance.</summary>
    [Theory]
    [InlineData("realizations=30")]
    [InlineData("realizations=700")]
    [InlineData("target_ci95=0.1")]
    public void Where_every_draw_is_feasible_the_variance_is_neither_too_small_nor_too_large(string key)
    {
        IReadOnlyList<SchemeSummary>[] studies = Run(0, Failing.AtRandom, true, schemes: 2, "min_rate=0", key);

        static Estimate Students(Estimate found) =>
            found with
            {
                Low = found.Mean - found.Ci95,
                High = found.Mean + found.Ci95,
            };

        Assert.InRange(Check([.. studies.Select(rows => Students(rows[0].Asr))], 29.2, allowedBias: 0), 0.93, 0.975);
        Assert.InRange(Check([.. studies.Select(rows => Students(rows[1].Gain))], 1.8, allowedBias: 0), 0.93, 0.975);
        Assert.All(studies, rows => Assert.True(rows[0].PredictorDraws > 4 * rows[0].Realizations));
    }

    private static IReadOnlyList<SchemeSummary>[] Run(
        double share,
        Failing failing,
        bool helps,
        int schemes,
        params string[] keys
    )
    {
        StoredStudy study = KnownWorld.StudyOf(schemes, Cost, keys);
        int studies = study.Experiment.Settings.Whole(Keys.Realizations) < 100 ? 1000 : 400;
        return
        [
            .. Enumerable
                .Range(0, studies)
                .Select(seed => new KnownWorld(seed, share, failing, helps).Run(study).Summaries()),
        ];
    }

    /// <summary>Returns the coverage.</summary>
    private double Check(Estimate[] found, double truth, double allowedBias)
    {
        double[] errors = [.. found.Select(estimate => estimate.Mean - truth)];
        double standardError = errors.StandardDeviation() / Math.Sqrt(found.Length);
        double covered =
            (double)found.Count(estimate => estimate.Low <= truth && truth <= estimate.High) / found.Length;
        output.WriteLine($"covered {covered:P1}, bias {errors.Mean():F4} ± {standardError:F4}");

        Assert.InRange(Math.Abs(errors.Mean()), 0, allowedBias + 3 * standardError);
        Assert.InRange(covered, 0.93, 1);
        return covered;
    }
}
