using Noma.Formats;
using Noma.Formats.Tests;
using Noma.Studies.Plans;
using Noma.Studies.Store;
using Noma.Studies.Summaries;

namespace Noma.Studies.Tests.Summaries;

/// <summary>Four draws of three users, whose minimum rates are 1, 1 and 2, from the store to the files.</summary>
public sealed class UserRateTests : IDisposable
{
    private static readonly double[][] Rates =
    [
        [1, 1, 4],
        [0, 0, 0],
        [3, 0.5, 1.5],
        [1 - 1e-7, 2, 3],
    ];

    private readonly MadeUpRuns _runs = new();

    public UserRateTests()
    {
        Plan plan = MadeUpRuns.PlanOf(
            "",
            "realizations=4",
            "schemes=fdma,upper-bound",
            "users=3",
            "min_rate=[1,1,2]",
            "sweep.snr_db=[10,20]"
        );
        _runs.Run(plan, (series, i) =>
        {
            bool feasible = i is 0 or 3;
            return series.Scheme.Name == "fdma"
                ? new Outcome(i, feasible, feasible ? Rates[i].Sum() : 0, feasible ? i == 0 : null, 0.1, Rates[i])
                : new Outcome(i, true, series.Point.Scenario.TotalPower + i, null, 0.1);
        });
    }

    [Theory]
    [InlineData("delivered", 17.0 / 4)]
    [InlineData("delivered_ci95", 3.182446305 * 2.872281323 / 2)]
    [InlineData("worst_rate", 2.5 / 4)]
    [InlineData("worst_rate_ci95", 3.182446305 * 0.478713554 / 2)]
    [InlineData("outage", 5.0 / 12)]
    [InlineData("rate_p5", 0)]
    [InlineData("jain", (36.0 / 54 + 25 / 34.5 + 36.0 / 42) / 3)]
    public void The_summary_has_the_values_worked_out_by_hand_and_none_for_a_bound(string column, double expected)
    {
        CsvTable summary = new(SummaryCsv.Of(_runs.Summary()));

        Assert.Equal(expected, summary.Numbers(column)[0], 1e-6);
        Assert.Equal("", summary[column][1]);
    }

    [Fact]
    public void The_quantiles_are_those_of_all_users_rates()
    {
        IReadOnlyList<double> quantiles = _runs.Summary().Points[0].Schemes[0].RateQuantiles;

        // Of the 12 rates, the 9th and 10th are 2 and 3, and the upper quartile lies a quarter of the way between them.
        Assert.Equal([0, 1, 2.25, 4], [quantiles[0], quantiles[100], quantiles[150], quantiles[200]]);
    }

    [Fact]
    public void Failing_sic_is_named()
    {
        string caution = Assert.Single(Cautions.Of(_runs.Summary()));

        Assert.Contains("fdma rest on SIC that fails at 2 of 2 points, on up to 50% of the feasible draws", caution);
    }

    [Fact]
    public void The_csv_export_has_each_users_rate_after_the_released_columns()
    {
        string path = Export("all.csv", (export, file) => export.WriteCsv(file));
        CsvTable table = new(File.ReadAllText(path));

        Assert.Equal("snr_db scheme realization asr ee feasible sic_valid".Split(' '), table.Header[..7]);
        Assert.Equal([4, 0, 1.5, 3, double.NaN], table.Numbers("rate_2")[..5]);
        Assert.Equal([0, 1, 2.0 / 3, 0, double.NaN], table.Numbers("outage")[..5]);
    }

    [Theory]
    [InlineData("all.mat")]
    [InlineData("all.npz")]
    public void Arrays_read_back_as_point_by_scheme_by_realization_by_user(string name)
    {
        string path = Export(name, (export, file) => Assert.Null(export.WriteArrays(file)));
        double[] none = [.. Enumerable.Repeat(double.NaN, 12)];
        double[] ofFdma = [.. Rates.SelectMany(rates => rates)];
        double[] asr = [6, 0, 0, 6 - 1e-7, 10, 11, 12, 13, 6, 0, 0, 6 - 1e-7, 100, 101, 102, 103];

        AssertArray(path, "asr", [2, 2, 4], asr);
        AssertArray(path, "ee", [2, 2, 4], [.. asr.Select(rate => rate / 1.628)]);
        AssertArray(path, "feasible", [2, 2, 4], [.. asr.Select(rate => rate > 0 ? 1.0 : 0)]);
        AssertArray(path, "rates", [2, 2, 4, 3], [.. ofFdma, .. none, .. ofFdma, .. none]);
    }

    [Fact]
    public void A_study_too_large_for_all_arrays_still_gets_the_released_ones()
    {
        const int BytesOfOneArray = 16 * sizeof(double);
        string path = Export("all.npz", (export, file) =>
        {
            Assert.Throws<InputException>(() => export.WriteArrays(file, 2 * BytesOfOneArray));
            Assert.Contains("only asr, ee and feasible", export.WriteArrays(file, 3 * BytesOfOneArray));
        });
        using ArrayFile arrays = ArrayFile.Open(path);

        Assert.Equal(
            ["asr", "ee", "feasible", "schemes", "snr_db"],
            arrays.Variables.Select(variable => $"{variable.Name}")
        );
    }

    public void Dispose() => _runs.Dispose();

    private static void AssertArray(string path, string name, long[] shape, double[] rowMajor)
    {
        using ArrayFile file = ArrayFile.Open(path);
        ArrayVariable variable = file.Variables.Single(one => $"{one.Name}" == name);
        Assert.Equal(shape, variable.Shape);
        IEnumerable<double> found = file.Load(variable).RowMajor().Select(entry => entry.Real);
        Assert.Equal(rowMajor, found, (a, b) => a.Equals(b) || Math.Abs(a - b) < 1e-12);
    }

    private string Export(string name, Action<OutcomeExport, string> write)
    {
        string path = Path.Combine(_runs.Folder, name);
        using ResultStore store = ResultsFolder.OpenToRead(_runs.Folder);
        write(new OutcomeExport(store), path);
        return path;
    }
}
