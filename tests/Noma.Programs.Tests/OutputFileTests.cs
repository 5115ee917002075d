namespace Noma.Programs.Tests;

/// <summary>A folder of a file's name keeps it from being replaced on any system, as Excel does on Windows.</summary>
public sealed class OutputFileTests : ProgramTest
{
    private const string Study = "study.toml --set schemes=head-steered --set realizations=4 --out out";

    [Theory]
    [InlineData($"noma run {Study}")]
    [InlineData($"noma-seed {Study} --workers 1 --port 0 --linger 0")]
    public async Task A_run_names_the_files_that_it_cannot_replace_and_writes_all_others(string command)
    {
        string[] blocked = ["out/experiment.toml", "out/summary.csv", "out/figures/asr.svg"];
        Block(blocked);

        AssertNames(blocked, await RunAsync(command, 2));

        Assert.Contains("<svg", File.ReadAllText(At("out/report.html")));
        Assert.True(File.Exists(At("out/figures/ee.svg")));
        Assert.Empty(Directory.GetFiles(At("out"), "*.tmp", SearchOption.AllDirectories));

        Array.ForEach(blocked, path => Directory.Delete(At(path)));
        Assert.Contains("8 of them already stored", (await RunAsync(command)).Log);
        Assert.All(blocked, path => Assert.True(File.Exists(At(path))));
    }

    [Fact]
    public async Task The_paper_and_its_report_go_on_to_the_other_studies()
    {
        string[] blocked = ["out/min-rate/summary.csv", "out/snr/report.html", "out/figures/snr_model-los.svg"];
        Block(blocked);
        string[] last = ["out/rf-chains/summary.csv", "out/report.html"];
        const string paper = "noma paper --set realizations=1 --set particles=4 --set iterations=1 --out out";

        foreach (string command in new[] { paper, "noma report out" })
        {
            AssertNames(blocked, await RunAsync(command, 2));
            Assert.All(last, path => Assert.True(File.Exists(At(path))));
            Array.ForEach(last, path => File.Delete(At(path)));
        }
    }

    [UnixFact]
    public async Task A_stopped_run_names_them_too_and_keeps_its_exit_code()
    {
        Block(["out/summary.csv"]);
        Hold();
        RunningProgram run = Start("noma run study.toml --plugin PLUGIN --set schemes=held --out out");
        await IsHeldAsync(run);
        run.Signal("TERM");

        await run.ExitsAsync(143);
        Assert.Contains("warning: cannot write out/summary.csv", run.Log);
        Assert.True(File.Exists(At("out/report.html")));
    }

    private static void AssertNames(string[] paths, RunningProgram program)
    {
        string error = program.Log.TrimEnd().Split('\n')[^1].Replace('\\', '/');
        Assert.StartsWith("error: ", error);
        Assert.All(paths, path => Assert.Contains($"cannot write {path}: a folder has that name", error));
    }

    private void Block(string[] paths) => Array.ForEach(paths, path => Directory.CreateDirectory(At(path)));
}
