using System.Numerics;
using Noma.Core.Numerics;
using Noma.Core.Schemes;
using Noma.Formats;
using Noma.Studies.Plans;
using Noma.Studies.Summaries;

namespace Noma.Studies.Tests.Control;

/// <summary>Runs into a real store, with the real predictor, and made-up rates that follow the upper bound.</summary>
public sealed class ControlledRunTests : IDisposable
{
    private const string Study = """
        schemes = ["bc-pso", "joint-gradient"]
        control_variates = true
        [system]
        antennas = 8
        users = 3
        """;

    private readonly MadeUpRuns _runs = new();

    [Fact]
    public void A_target_takes_a_fraction_of_the_solves_and_the_same_ones_count_with_it_off()
    {
        int sharpened = _runs.Run(PlanOf("target_ci95=0.1"), NearTheBound);
        SchemeSummary on = _runs.Summary().Points[0].Schemes[0];
        int plain = sharpened + _runs.Run(PlanOf("target_ci95=0.1", "control_variates=false"), NearTheBound);
        SchemeSummary off = _runs.Summary().Points[0].Schemes[0];

        Assert.Equal((2 * on.Realizations, 2 * off.Realizations), (sharpened, plain));
        Assert.InRange(sharpened, 0, plain / 5);
        Assert.InRange(on.Asr.HalfWidth.Value, 0.09, 0.1);
        Assert.InRange(on.Asr.Mean, off.Asr.Low.Value, off.Asr.High.Value);
        Assert.Equal(0, _runs.Run(PlanOf("target_ci95=0.1"), NearTheBound));
        Assert.Equal(on.Asr, _runs.Summary().Points[0].Schemes[0].Asr);
    }

    [Fact]
    public void A_scheme_that_is_its_own_predictor_gets_the_plain_mean_of_all_the_predictors_draws()
    {
        Plan plan = PlanOf("schemes=joint-gradient,upper-bound");
        _runs.Run(plan, (series, i) => series.Scheme is Bound ? BoundOf(series, i) : NearTheBound(series, i));

        IReadOnlyList<SchemeSummary> rows = _runs.Summary().Points[0].Schemes;

        double mean = Enumerable.Range(0, rows[1].PredictorDraws).Average(i => BoundOf(plan.Series[0], i));
        Assert.Equal(mean, rows[1].Asr.Mean, tolerance: 0.003);
        Assert.Equal(rows[1].Asr.Mean - rows[0].Asr.Mean, rows[1].Gain.Mean, 1e-12);
        Assert.Equal($"{rows[1].PredictorDraws}", new CsvTable(SummaryCsv.Of(_runs.Summary()))["predictor_draws"][1]);
    }

    [Theory]
    [InlineData("realizations=150")]
    [InlineData("target_ci95=0.25")]
    public void Workers_stops_and_what_else_is_stored_change_no_byte(string key)
    {
        Plan plan = PlanOf(key, "sweep.min_rate=[0,1]");
        int solves = _runs.Run(plan, NearTheBound);
        using MadeUpRuns stopped = new();
        stopped.Run(PlanOf("realizations=40", "sweep.min_rate=[1,2]"), NearTheBound);

        int stops = 0;
        do
        {
            stopped.Run(plan, NearTheBound, workers: 3, maxLeases: 4);
            stops++;
        } while (!stopped.Summary().IsFinished);

        Assert.InRange(stops, 5, solves);
        Assert.All(_runs.Summary().Points, point => Assert.True(point.Schemes[0].PredictorDraws > 0));
        Assert.Equal(SummaryCsv.Of(_runs.Summary()), SummaryCsv.Of(stopped.Summary()));
    }

    [Theory]
    [InlineData("bc-pso", "realizations=3000")]
    [InlineData("bc-pso", "target_ci95=0.5")]
    [InlineData("head-steered", "realizations=300")]
    [InlineData("upper-bound", "realizations=100")]
    public void Where_it_cannot_help_it_costs_little_changes_nothing_and_says_so(string scheme, string key)
    {
        static double HalfInfeasible(Series _, int i) => RandomStream.ForEstimate(5, i).NextDouble() < 0.5 ? 20 : 0;
        Plan plan = PlanOf($"schemes={scheme}", key);
        int solves = _runs.Run(plan, HalfInfeasible);
        StudySummary on = _runs.Summary();

        Assert.InRange(_runs.PredictorDraws * plan.PredictorAt[0].Cost, 0, 0.07 * solves);
        Assert.Contains("would save no time", Cautions.Of(on)[^1]);
        Assert.Equal(0, _runs.Run(PlanOf($"schemes={scheme}", key, "control_variates=false"), HalfInfeasible));
        Assert.Equal(_runs.Summary().Points[0].Schemes[0].Metrics, on.Points[0].Schemes[0].Metrics);
    }

    [Theory]
    [InlineData("target_ci95=0.1", true, true)]
    [InlineData("target_ci95=0.1", false, false)]
    [InlineData("target_ci95=2", true, false)]
    [InlineData("realizations=500", true, false)]
    public void A_run_that_would_gain_says_so_once_early_and_once_at_the_end(string key, bool follows, bool says)
    {
        double Rate(Series series, int i) => NearTheBound(series, follows ? i : i + 1);

        _runs.Run(PlanOf("schemes=bc-pso", "control_variates=false", key), Rate);

        Assert.Equal(says ? 1 : 0, _runs.Hints.Count);
        Assert.Equal(says, Cautions.Of(_runs.Summary()).Any(line => line.Contains("control_variates = true would")));
        Assert.InRange(_runs.PredictorDraws, 0, 500);
        Assert.DoesNotContain("predictor_draws", SummaryCsv.Of(_runs.Summary()));
    }

    [Fact]
    public void A_file_of_fixed_realizations_has_no_further_draws_but_a_pool_of_users_has()
    {
        Plan fixedDraws = PlanOf(File("fixed.npz", 40, 3, 8));
        Plan pool = PlanOf(File("pool.npz", 40, 8));

        Assert.Contains(fixedDraws.Notes, note => note.Contains("no further draws"));
        Assert.DoesNotContain(fixedDraws.Series, series => series.IsPrediction);
        Assert.DoesNotContain(pool.Notes, note => note.Contains("control_variates"));
        _runs.Run(pool, NearTheBound);
        Assert.InRange(_runs.Summary().Points[0].Schemes[0].PredictorDraws, 1000, 100_000);
    }

    [Fact]
    public void Too_few_realizations_get_a_warning()
    {
        Assert.Contains("below 30 realizations", Assert.Single(PlanOf("realizations=29").Notes));
        Assert.Empty(PlanOf("realizations=10", "target_ci95=1").Notes);
    }

    public void Dispose() => _runs.Dispose();

    private static Plan PlanOf(params string[] keys) => MadeUpRuns.PlanOf(Study, keys);

    private static double BoundOf(Series series, int i) =>
        new UpperBound().SumRate(series.Point.Scenario.ProblemOf(series.Point.Channels(i)));

    private static double NearTheBound(Series series, int i) =>
        BoundOf(series, i) - 0.5 * RandomStream.ForScheme(series.Scheme.Name.Length, i).NextDouble();

    private string File(string name, params int[] shape)
    {
        string path = Path.Combine(_runs.Folder, name);
        RandomStream random = new(3);
        int entries = shape.Aggregate((a, b) => a * b);
        Complex[] values =
        [
            .. Enumerable.Range(0, entries).Select(i => (1 + i / 8 % 9) * random.NextComplexGaussian()),
        ];
        ArrayFileWriter.Write(path, [OutputArray.Complex("H", shape, values)]);
        return $"file={path}";
    }
}
