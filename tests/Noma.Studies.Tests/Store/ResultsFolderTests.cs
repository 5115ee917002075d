using Microsoft.Data.Sqlite;
using Noma.Studies.Plans;
using Noma.Studies.Store;
using Noma.Studies.Summaries;

namespace Noma.Studies.Tests.Store;

public sealed class ResultsFolderTests : IDisposable
{
    private static readonly Plan Plan = MadeUpRuns.PlanOf("realizations = 3");

    private readonly MadeUpRuns _runs = new();

    [Fact]
    public void A_folder_in_use_is_refused_but_can_be_read()
    {
        using (ResultsFolder.Begin(_runs.Folder, Plan))
        {
            Assert.Contains(
                "in use",
                Assert.Throws<InputException>(() => ResultsFolder.Begin(_runs.Folder, Plan)).Message
            );
            Assert.True(ResultsFolder.IsInUse(_runs.Folder));
            Assert.False(_runs.Summary().IsFinished);
        }

        Assert.False(ResultsFolder.IsInUse(_runs.Folder));
    }

    [Theory]
    [InlineData("PRAGMA user_version = 2", "newer")]
    [InlineData("PRAGMA application_id = 7", "another program")]
    [InlineData("", "damaged")]
    public void A_store_that_is_not_ours_to_use_is_left_untouched(string change, string cause)
    {
        _runs.Run(Plan, (_, _) => 1);
        if (change.Length == 0)
        {
            File.WriteAllText(_runs.Database, new string('x', 5000));
        }
        else
        {
            Execute(change);
        }

        byte[] before = File.ReadAllBytes(_runs.Database);

        Assert.Contains(cause, Assert.Throws<InputException>(() => ResultsFolder.Begin(_runs.Folder, Plan)).Message);
        Assert.Contains(cause, Assert.Throws<InputException>(_runs.Summary).Message);
        Assert.Equal(before, File.ReadAllBytes(_runs.Database));
    }

    [Fact]
    public void An_edited_experiment_file_is_kept()
    {
        _runs.Run(Plan, (_, _) => 1);
        File.AppendAllText(Path.Combine(_runs.Folder, "experiment.toml"), "# my note");
        _runs.Run(Plan, (_, _) => 1);
        _runs.Run(Plan, (_, _) => 1);

        Assert.EndsWith("# my note", File.ReadAllText(Assert.Single(Directory.GetFiles(_runs.Folder, "*.edited-*"))));
    }

    [Theory]
    [InlineData("experiment.toml")]
    [InlineData("summary.csv")]
    public void The_users_own_files_are_not_replaced(string name)
    {
        string path = Path.Combine(_runs.Folder, name);
        File.WriteAllText(path, "seed = 3 # mine");

        Assert.Throws<InputException>(() => ResultsFolder.Begin(_runs.Folder, Plan));
        Assert.Equal("seed = 3 # mine", File.ReadAllText(path));
    }

    [Theory]
    [InlineData("../../x", "_.._x")]
    [InlineData("..", "_")]
    [InlineData("<script>", "_script_")]
    [InlineData("Größe 1", "Größe 1")]
    public void A_name_cannot_leave_the_results_folder(string name, string folder) =>
        Assert.Equal(Path.Combine("results", folder), ResultsFolder.DefaultPath(name));

    /// <summary>The fixtures were written by the release that introduced format version 1. They never change.</summary>
    [Fact]
    public void A_store_of_version_1_opens_whole_and_resumes()
    {
        string Fixture(string name) => File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Store", name));
        Execute(Fixture("version-1.sql"));

        StudySummary summary = _runs.Summary();

        Assert.Equal(Fixture("version-1.csv"), SummaryCsv.Of(summary));
        Assert.Equal(0, _runs.Run(MadeUpRuns.PlanOf(summary.ExperimentToml), (_, _) => 1));
    }

    public void Dispose() => _runs.Dispose();

    private void Execute(string sql)
    {
        using SqliteConnection db = new($"Data Source={_runs.Database};Pooling=false");
        db.Open();
        using SqliteCommand command = db.Command(sql);
        command.ExecuteNonQuery();
    }
}
