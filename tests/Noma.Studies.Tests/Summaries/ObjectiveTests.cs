using Noma.Studies.Plans;
using Noma.Studies.Store;
using Noma.Studies.Summaries;

namespace Noma.Studies.Tests.Summaries;

public sealed class ObjectiveTests : IDisposable
{
    /// <summary>Two users, and a transmitter that takes 2 W for the whole budget and 1 W for its circuits.</summary>
    private const string Study = """
        schemes = ["fdma", "joint-gradient", "upper-bound"]
        realizations = 2
        [system]
        users = 2
        [energy]
        transmit_w = 2
        rf_chain_w = 0.5
        phase_shifter_w = 0
        """;

    private const string AllObjectives = "sweep.objective=sum-rate,max-min,energy-efficiency";
    private const double None = double.NaN;

    private readonly MadeUpRuns _runs = new();

    [Fact]
    public void The_gain_and_the_energy_efficiency_follow_each_points_objective()
    {
        int solves = _runs.Run(MadeUpRuns.PlanOf(Study, AllObjectives), Solve);

        CsvTable table = new(SummaryCsv.Of(_runs.Summary()));
        Assert.Equal(2 * (1 + 3 + 1), solves);
        Assert.Equal([3, 4, 10, 3, 4, 10, 3, 7, None], table.Numbers("ee"));
        Assert.Equal([None, 3, 21, None, 4, None, None, 4, None], table.Numbers("gain"));
        Assert.Equal([None, None, None, None, None, None, 1, 0.375, None], table.Numbers("power_used"));
        Assert.Equal(["sum-rate", "max-min", "sum-rate"], table["designed_for"][3..6]);
    }

    [Fact]
    public void An_export_has_each_draws_power_and_efficiency()
    {
        _runs.Run(MadeUpRuns.PlanOf(Study, "objective=energy-efficiency"), Solve);
        string path = Path.Combine(_runs.Folder, "all.csv");
        using ResultStore store = ResultsFolder.OpenToRead(_runs.Folder);

        new OutcomeExport(store).WriteCsv(path);

        CsvTable table = new(File.ReadAllText(path));
        Assert.Equal([1, 1, 0.25, 0.5, None, None], table.Numbers("power_used"));
        Assert.Equal([3, 3, 8, 6, None, None], table.Numbers("ee"));
    }

    [Theory]
    [InlineData("sum-rate", "asr")]
    [InlineData("max-min", "worst_rate")]
    [InlineData("energy-efficiency", "ee")]
    public void A_point_stops_as_soon_as_its_objective_is_known_well_enough(string objective, string column)
    {
        double WidestAfter(params string[] keys)
        {
            _runs.Run(MadeUpRuns.PlanOf(Study, [$"objective={objective}", .. keys]), Solve);
            CsvTable table = new(SummaryCsv.Of(_runs.Summary()));
            return table
                .Numbers($"{column}_high")
                .Zip(table.Numbers($"{column}_low"), (high, low) => (high - low) / 2)
                .Where(double.IsFinite)
                .Max();
        }

        Assert.InRange(WidestAfter("target_ci95=0.3"), 0.2, 0.3);
        PointSummary stopped = _runs.Summary().Points[0];
        Assert.Equal(PointStatus.TargetReached, stopped.Status);
        Assert.True(WidestAfter($"realizations={stopped.Schemes[0].Realizations * 3 / 4}") > 0.3);
    }

    [Fact]
    public void A_bound_alone_reaches_its_target_under_any_objective()
    {
        _runs.Run(MadeUpRuns.PlanOf(Study, AllObjectives, "schemes=upper-bound", "target_ci95=0.1"), Solve);

        Assert.All(_runs.Summary().Points, point => Assert.Equal(PointStatus.TargetReached, point.Status));
    }

    [Fact]
    public void Schemes_that_do_not_serve_the_objective_are_marked()
    {
        _runs.Run(MadeUpRuns.PlanOf(Study, "sweep.objective=sum-rate,max-min"), Solve);

        StudySummary summary = _runs.Summary();

        Assert.Equal(
            ["", "", "", "own design, not for max-min", "", "bounds only the sum rate"],
            summary.Points.SelectMany(point => point.Schemes).Select(row => row.Mark)
        );
        Assert.Equal(
            [
                "fdma cannot serve max-min, and keeps its own design.",
                "upper-bound bounds only the sum rate, so under max-min it has no worst user's rate.",
            ],
            Cautions.Of(summary)
        );
    }

    [Theory]
    [InlineData("upper-bound,fdma,digital-zf,digital-dpc", 1, "upper-bound", "digital-zf or digital-dpc")]
    [InlineData("fdma,bc-pso-ideal,digital-dpc", 2, "digital-dpc", "bc-pso-ideal")]
    [InlineData("upper-bound,bc-pso-ideal,digital-zf", 2, "", "")]
    [InlineData("upper-bound,fdma", 1, "", "")]
    public void A_bound_names_the_schemes_that_it_does_not_bound(string schemes, int chains, string bound, string free)
    {
        _runs.Run(MadeUpRuns.PlanOf(Study, $"schemes={schemes}", $"rf_chains={chains}"), (_, _) => 1);

        Assert.Equal(
            bound.Length == 0 ? [] : [$"{bound} does not bound {free}"],
            Cautions.Of(_runs.Summary()).Where(text => text.Contains("not bound")).Select(text => text.Split(':')[0])
        );
    }

    [Theory]
    [InlineData("bc-pso", 4, "Under csi_error and sic_residual, its designs")]
    [InlineData("fdma", 4, "Under csi_error, its designs")]
    [InlineData("fdma", 0, "")]
    public void An_asr_near_0_is_explained_if_something_is_delivered(string scheme, double rate, string why)
    {
        Plan plan = MadeUpRuns.PlanOf(Study, $"schemes={scheme}", "csi_error=0.01", "sic_residual=0.01");
        _runs.Run(plan, (_, i) => new Outcome(i, false, 0, null, 0, [rate, 0], 1));

        IReadOnlyList<string> cautions = Cautions.Of(_runs.Summary());

        Assert.Equal(rate > 0 ? 1 : 0, cautions.Count);
        Assert.All(cautions, caution =>
            Assert.Matches($"{scheme} is near 0 .*0.00 of 4.00.*{why}.*rate_margin", caution)
        );
    }

    [Fact]
    public void No_margin_is_advised_for_rates_that_are_out_of_reach()
    {
        _runs.Run(MadeUpRuns.PlanOf(Study, "schemes=rsma"), (_, i) => new Outcome(i, false, 0, null, 0, [4, 0], 1));

        Assert.EndsWith("no design that meets all minimum rates there.", Assert.Single(Cautions.Of(_runs.Summary())));
    }

    public void Dispose() => _runs.Dispose();

    private static Outcome Solve(Series series, int i) =>
        series.Scheme.Name switch
        {
            "fdma" => new Outcome(i, true, 9, null, 0, [8, 1], PowerShare: 1),
            "joint-gradient" => new Outcome(i, true, 12, true, 0, [5, 7], PowerShare: i % 2 == 0 ? 0.25 : 0.5),
            _ => new Outcome(i, true, 30, null, 0),
        };
}
