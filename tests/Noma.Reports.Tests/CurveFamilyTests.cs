using Noma.Reports.Drawing;
using Noma.Reports.Figures;
using Noma.Studies.Experiments;
using Noma.Studies.Metrics;
using Noma.Studies.Statistics;
using Noma.Studies.Summaries;
using static Noma.Reports.Tests.Sample;

namespace Noma.Reports.Tests;

public sealed class CurveFamilyTests
{
    private static readonly StudySummary Grid = Study(
        ["bc-pso", "fdma", "upper-bound"],
        (scheme, at) => WithUsersRates(Row(scheme, at[0].Number.Value)),
        Sweep("snr_db", 10, 20),
        Sweep("model", "los", "nlos"),
        Sweep("users", 4, 6)
    );

    private static readonly StudySummary Drawn = Grid with
    {
        Figure = new FigureSettings("model", new Dictionary<string, string> { ["bc-pso"] = "<Proposed> & co" }),
    };

    [Fact]
    public void A_second_key_becomes_curves_that_differ_in_their_dashes_alone()
    {
        IReadOnlyList<Slice> slices = Slice.Of(Drawn);
        Curve[] curves = [.. new Curves(slices[0], _ => true).All()];

        Assert.Equal(["_users-4", "_users-6"], slices.Select(slice => slice.FileSuffix));
        Assert.Equal(6, curves.Select(curve => curve.Style).Distinct().Count());
        Assert.Equal(curves[0].Style, curves[1].Style with { Dashes = null });
        Assert.All(curves, curve => Assert.Equal([10, 20], curve.Rows.Select(row => row.Asr.Mean)));
    }

    [Fact]
    public void The_legend_has_the_labels_as_text_and_the_values_of_the_key()
    {
        string svg = SvgCanvas.Render(SliceFigure.Of(Slice.Of(Drawn)[0], Metric.Asr));

        Assert.All(["&lt;Proposed&gt; &amp; co", "fdma", "model = los", "model = nlos"], text =>
            Assert.Contains($">{text}<", svg)
        );
        Assert.DoesNotContain("bc-pso", svg);
    }

    [Fact]
    public void Keys_that_move_together_make_one_curve()
    {
        StudySummary study = Grid with
        {
            SweptKeys = [.. Grid.SweptKeys.Take(2), Grid.SweptKeys[2] with { Leader = "snr_db" }],
            Points = [.. Grid.Points.Where(point => point.Values[0].Number == 10 == (point.Values[2].Number == 4))],
        };

        Assert.Equal(
            [("_model-los", 2), ("_model-nlos", 2)],
            Slice.Of(study).Select(slice => (slice.FileSuffix, slice.Points.Count()))
        );
    }

    [Fact]
    public void Users_rates_get_figures_that_leave_the_bounds_out()
    {
        using TempFolder folder = new();
        StudyReport.Write(Drawn, folder.Root);

        string[] names = ["outage_users-4.svg", "worst_rate_users-6.svg", "rate_cdf_snr_db-20_users-4.svg"];
        Assert.All(names.Select(name => File.ReadAllText(Path.Combine(folder.Root, "figures", name))), svg =>
        {
            Assert.Contains(">fdma<", svg);
            Assert.DoesNotContain("upper-bound", svg);
        });
        Assert.Equal(4, folder.Figures().Count(name => name.StartsWith("rate_cdf", StringComparison.Ordinal)));
    }

    [Fact]
    public void The_page_shows_how_the_file_was_read_and_its_warnings_as_text()
    {
        using TempFolder folder = new();
        StudyReport.Write(Flat() with { Notes = ["Axes: user,<antenna>", "warning: <b> looks swapped"] }, folder.Root);

        Assert.Contains("<pre>Axes: user,&lt;antenna&gt;</pre>", folder.Page);
        Assert.Contains("class=\"notice\">Warning: &lt;b&gt; looks swapped", folder.Page);
    }

    private static SchemeSummary WithUsersRates(SchemeSummary row)
    {
        IEnumerable<KeyValuePair<Metric, Estimate>> ofUsers = Metric
            .All.OfType<UserRateMetric>()
            .Select(metric => KeyValuePair.Create((Metric)metric, Around(0.5, 0.1)));
        return row.Scheme == "upper-bound"
            ? row
            : row with
            {
                Metrics = row.Metrics.Concat(ofUsers).ToDictionary(),
                RateQuantiles = [0, 1, 1, 9],
            };
    }
}
