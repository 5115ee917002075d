using Noma.Studies.Plans;
using Noma.Studies.Store;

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
    [InlineData("PRAGMA user_version = 99", "newer")]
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
            _runs.Execute(change);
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

    [Theory]
    [InlineData("aux", true)]
    [InlineData("Nul.v2", true)]
    [InlineData("COM1", true)]
    [InlineData("control", false)]
    [InlineData("my.con", false)]
    public void Windows_keeps_some_names_for_devices(string name, bool isDevice) =>
        Assert.Equal(isDevice, ResultsFolder.IsWindowsDevice(name));

    [Theory]
    [InlineData(@"C:\a\", 10, @"C:\a\")]
    [InlineData(@"C:\a\", 250, @"\\?\C:\a\")]
    [InlineData(@"\\lab\share\", 250, @"\\?\UNC\lab\share\")]
    [InlineData(@"\\?\C:\a\", 250, @"\\?\C:\a\")]
    public void A_long_path_gets_the_prefix_that_Windows_needs(string start, int length, string expectedStart)
    {
        string rest = new('x', length);
        Assert.Equal(expectedStart + rest, Sql.ForWindows(start + rest));
    }

    [Fact]
    public void The_notes_of_the_last_run_are_kept_with_its_results()
    {
        _runs.Run(Plan with { Notes = ["Axes: user,antenna", "warning: it's '; DROP TABLE notes"] }, (_, _) => 1);
        Assert.Equal(["Axes: user,antenna", "warning: it's '; DROP TABLE notes"], _runs.Summary().Notes);

        _runs.Run(Plan, (_, _) => 1);
        Assert.Empty(_runs.Summary().Notes);
    }

    public void Dispose() => _runs.Dispose();
}
