using Microsoft.Data.Sqlite;
using Noma.Studies.Plans;
using Noma.Studies.Store;
using Noma.Studies.Summaries;

namespace Noma.Studies.Tests.Store;

/// <summary>Each fixture was written by the release that introduced its format version. They never change.</summary>
public sealed class MigrationTests : IDisposable
{
    private readonly MadeUpRuns _runs = new();

    [Theory]
    [InlineData("version-1")]
    [InlineData("version-1-target")]
    public void An_old_store_reports_its_columns_unchanged_and_is_not_written_to(string fixture)
    {
        _runs.Execute(Fixture($"{fixture}.sql"));
        byte[] before = File.ReadAllBytes(_runs.Database);

        StudySummary summary = _runs.Summary();

        CsvTable table = new(SummaryCsv.Of(summary));
        AssertStartsAs($"{fixture}.csv", table);
        Assert.All(["delivered", "worst_rate", "outage", "rate_p5", "jain"], column =>
            Assert.All(table[column], Assert.Empty)
        );
        Assert.All(table.Numbers("asr_high").Zip(table.Numbers("asr")), row => Assert.True(row.First > row.Second));
        Assert.Contains(Cautions.Of(summary), caution => caution.Contains("version 1 kept no user's rate"));
        Assert.Equal(before, File.ReadAllBytes(_runs.Database));
    }

    [Fact]
    public void An_old_store_exports_its_columns_unchanged()
    {
        _runs.Execute(Fixture("version-1-target.sql"));
        string path = Path.Combine(_runs.Folder, "all.csv");
        using ResultStore store = ResultsFolder.OpenToRead(_runs.Folder);

        new OutcomeExport(store).WriteCsv(path);

        CsvTable table = new(File.ReadAllText(path));
        AssertStartsAs("version-1-target-export.csv", table);
        Assert.All(table["rate_5"], Assert.Empty);
    }

    [Theory]
    [InlineData("version-2")]
    [InlineData("version-3")]
    [InlineData("version-4")]
    public void A_store_reports_exports_and_resumes_whole(string fixture)
    {
        _runs.Execute(Fixture($"{fixture}.sql"));
        string path = Path.Combine(_runs.Folder, "all.csv");
        using (ResultStore store = ResultsFolder.OpenToRead(_runs.Folder))
        {
            new OutcomeExport(store).WriteCsv(path);
        }

        StudySummary summary = _runs.Summary();

        AssertStartsAs($"{fixture}.csv", new CsvTable(SummaryCsv.Of(summary)));
        CsvTable released = new(Fixture($"{fixture}-export.csv"));
        CsvTable exported = new(File.ReadAllText(path));
        Assert.All(released.Header, column => Assert.Equal(released[column], exported[column]));
        Assert.Equal(0, _runs.Run(MadeUpRuns.PlanOf(summary.ExperimentToml), (_, _) => 1));
        AssertStartsAs($"{fixture}.csv", new CsvTable(SummaryCsv.Of(_runs.Summary())));
    }

    [Theory]
    [InlineData("version-1", "max-min", true)]
    [InlineData("version-1", "energy-efficiency", true)]
    [InlineData("version-2", "max-min", false)]
    [InlineData("version-2", "energy-efficiency", true)]
    public void Old_outcomes_are_kept_and_solved_anew_only_if_they_lack_what_the_objective_needs(
        string fixture,
        string objective,
        bool lacks
    )
    {
        _runs.Execute(Fixture($"{fixture}.sql"));
        string toml = _runs.Summary().ExperimentToml;
        Plan plan = MadeUpRuns.PlanOf(toml, "schemes=head-steered", $"objective={objective}");
        static Outcome Whole(Series _, int i) => new(i, true, 12, null, 0.1, [2, 2, 2, 2, 2, 2], PowerShare: 1);

        Assert.Equal(lacks, _runs.Run(plan, Whole) > 0);

        Assert.All(_runs.Summary().Points, point => Assert.NotNull(point.Schemes[0].Score));
        Assert.Equal(0, _runs.Run(plan, Whole));
        Assert.Equal(0, _runs.Run(MadeUpRuns.PlanOf(toml), Whole));
        AssertStartsAs($"{fixture}.csv", new CsvTable(SummaryCsv.Of(_runs.Summary())));
    }

    [Fact]
    public void An_old_store_resumes_with_its_outcomes_done()
    {
        _runs.Execute(Fixture("version-1.sql"));
        StudySummary before = _runs.Summary();

        Assert.Equal(0, _runs.Run(MadeUpRuns.PlanOf(before.ExperimentToml), (_, _) => 1));
        Assert.Equal(SummaryCsv.Of(before), SummaryCsv.Of(_runs.Summary()));

        // Rows that count old outcomes stay empty, since a mean of the new ones alone would not be of their draws.
        Plan more = MadeUpRuns.PlanOf(before.ExperimentToml, "realizations=4", "schemes=head-steered,fdma");
        Assert.Equal(4 * (1 + 4), _runs.Run(more, (_, i) => new Outcome(i, true, 12, null, 0.1, [2, 2, 2, 2, 2, 2])));
        Assert.Equal(["", "12"], new CsvTable(SummaryCsv.Of(_runs.Summary()))["delivered"][..2]);
    }

    [Fact]
    public void A_point_that_the_old_rule_stopped_early_is_named_and_taken_further()
    {
        _runs.Execute(Fixture("version-1-target.sql"));
        StudySummary before = _runs.Summary();
        Assert.Contains(Cautions.Of(before), caution => caution.Contains("stopped by asr_ci95"));

        Assert.True(_runs.Run(MadeUpRuns.PlanOf(before.ExperimentToml), (_, _) => 28) > 0);

        Assert.All(_runs.Summary().Points, point => Assert.InRange(point.Schemes[0].Asr.HalfWidth.Value, 0, 3));
    }

    /// <summary>A killed process leaves the database and as much of its log as it had written.</summary>
    [Theory]
    [InlineData("version-1")]
    [InlineData("version-2")]
    public void A_migration_that_is_cut_off_anywhere_loses_nothing(string fixture)
    {
        _runs.Execute(Fixture($"{fixture}.sql"));
        using ResultStore migrated = ResultStore.OpenToWrite(_runs.Database);
        byte[] database = ReadShared(_runs.Database);
        byte[] log = ReadShared(_runs.Database + "-wal");
        Assert.NotEmpty(log);

        foreach (int written in Enumerable.Range(0, 13).Select(part => log.Length * part / 12))
        {
            using MadeUpRuns killed = new();
            File.WriteAllBytes(killed.Database, database);
            File.WriteAllBytes(killed.Database + "-wal", log[..written]);

            StudySummary summary = killed.Summary();

            AssertStartsAs($"{fixture}.csv", new CsvTable(SummaryCsv.Of(summary)));
            Assert.Equal(0, killed.Run(MadeUpRuns.PlanOf(summary.ExperimentToml), (_, _) => 1));
        }
    }

    [Fact]
    public void A_store_whose_journal_was_left_by_a_kill_can_be_reported()
    {
        _runs.Execute(Fixture("version-1.sql"));
        using SqliteConnection writer = new($"Data Source={_runs.Database};Pooling=false");
        writer.Open();

        // With so small a cache, the change reaches the file before it is committed.
        writer.Execute(
            "PRAGMA cache_size = 1; BEGIN; DELETE FROM outcomes; UPDATE experiment SET toml = zeroblob(1e6)"
        );
        using MadeUpRuns killed = new();
        File.WriteAllBytes(killed.Database, ReadShared(_runs.Database));
        File.WriteAllBytes(killed.Database + "-journal", ReadShared(_runs.Database + "-journal"));

        AssertStartsAs("version-1.csv", new CsvTable(SummaryCsv.Of(killed.Summary())));
    }

    [Fact]
    public void A_migration_that_fails_part_of_the_way_changes_nothing()
    {
        _runs.Execute(Fixture("version-1.sql") + "CREATE TABLE notes (mine TEXT);");

        Assert.Throws<SqliteException>(() => ResultStore.OpenToWrite(_runs.Database));

        _runs.Execute("DROP TABLE notes");
        ResultStore.OpenToWrite(_runs.Database).Dispose();
        AssertStartsAs("version-1.csv", new CsvTable(SummaryCsv.Of(_runs.Summary())));
    }

    public void Dispose() => _runs.Dispose();

    private static string Fixture(string name) =>
        File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Store", name));

    private static void AssertStartsAs(string fixture, CsvTable table) =>
        Assert.Equal(Fixture(fixture), table.FirstColumns(new CsvTable(Fixture(fixture)).Header.Length));

    private static byte[] ReadShared(string path)
    {
        using FileStream file = new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        byte[] bytes = new byte[file.Length];
        file.ReadExactly(bytes);
        return bytes;
    }
}
