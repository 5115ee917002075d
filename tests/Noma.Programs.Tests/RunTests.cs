namespace Noma.Programs.Tests;

public class RunTests : ProgramTest
{
    private const string Study = "noma run study.toml --plugin PLUGIN";

    [Fact]
    public async Task The_summary_is_the_same_with_any_workers_locale_or_instruction_set_and_after_a_kill()
    {
        await RunAsync($"{Study} --workers 1 --out one");
        await RunAsync($"LC_ALL=de_DE.UTF-8 DOTNET_EnableAVX2=0 {Study} --workers 3 --out three");
        Assert.Equal(Summary("one"), Summary("three"));

        Hold();
        RunningProgram killed = Start($"{Study} --out killed");
        await IsHeldAsync(killed);
        Assert.Contains("in use", (await RunAsync($"{Study} --out killed", 2)).Log);
        Assert.Contains("running", (await RunAsync("noma status killed")).Output);
        killed.Kill();
        Assert.Contains("stopped", (await RunAsync("noma status killed")).Output);
        Release();

        Assert.Contains("already stored", (await RunAsync($"{Study} --out killed")).Log);
        Assert.Equal(Summary("one"), Summary("killed"));
    }

    [UnixFact]
    public async Task A_signal_keeps_the_work_and_writes_the_summary_so_far()
    {
        Hold();
        RunningProgram run = Start($"{Study} --workers 1");
        await IsHeldAsync(run);
        run.Signal("TERM");

        await run.ExitsAsync(143);
        Assert.Contains("\n0.2,bc-pso,60,", Summary("results/study"));
        Assert.Contains("\n1,bc-pso,0,,", Summary("results/study"));

        File.Delete(At("results/study/report.html"));
        await RunAsync("noma report results/study");
        Assert.Contains("<svg", File.ReadAllText(At("results/study/report.html")));
    }

    [Fact]
    public async Task Ten_infeasible_draws_do_not_pass_for_a_known_zero()
    {
        const string study = "--set schemes=head-steered,upper-bound --set min_rate=2 --set seed=3";
        await RunAsync($"noma run {study} --set realizations=10 --set target_ci95=2 --out early");
        RunningProgram truth = await RunAsync($"noma run {study} --set realizations=2000 --out long");

        Assert.InRange(Cell("long", "asr"), Cell("early", "asr_low"), Cell("early", "asr_high"));
        Assert.InRange(Cell("early", "asr_high") - Cell("early", "asr_low"), 2, 4);
        Assert.Contains("SIC valid", truth.Output);

        double Cell(string results, string column)
        {
            string[][] lines = [.. Summary(results).Split('\n').Select(line => line.Split(','))];
            return double.Parse(lines[1][Array.IndexOf(lines[0], column)], null);
        }
    }

    [Fact]
    public async Task A_scheme_that_keeps_failing_ends_the_run_with_code_1() =>
        Assert.Matches(
            @"error: throwing at min_rate = 0.2, realization \d+, failed 3 times: NotSupportedException: boom",
            (await RunAsync($"{Study} --set schemes=throwing", 1)).Log
        );

    [Theory]
    [InlineData("noma run --set antenas=4", "did you mean `antennas`")]
    [InlineData("noma run missing.toml", "no such file")]
    [InlineData("noma run --workers 0", "--workers must be")]
    [InlineData("noma run --wrokers 1", "--wrokers")]
    [InlineData("noma run --plugin study.toml", "not a .NET assembly")]
    [InlineData("noma run --plugin missing.py", "no such file")]
    [InlineData("noma run --plugin empty.py --python nowhere", "no Python at `nowhere`. Install")]
    [InlineData("NOMA_MATLAB=/no/where noma run --plugin empty.m", "Octave is free")]
    [InlineData("noma-node --seed 127.0.0.1:9 --accept-plugins --host 0.0.0.0 --insecure", "needs TLS")]
    [InlineData("noma run --set file=study.toml", "study.toml")]
    [InlineData("noma run --out study.toml", "results folder")]
    [InlineData("noma solve --realization 5..2", "A..B")]
    [InlineData("noma solve --out x.txt", ".mat or .npz")]
    [InlineData("noma init study.toml", "already exists")]
    [InlineData("noma status .", "not a results folder")]
    [InlineData("noma-node --seed nowhere", "HOST:PORT")]
    [InlineData("NOMA_PORT=many noma-seed", "NOMA_PORT")]
    public async Task Bad_input_gets_one_line_and_code_2(string line, string cause)
    {
        File.WriteAllText(At("empty.py"), "");
        File.WriteAllText(At("empty.m"), "");

        RunningProgram run = await RunAsync(line, 2);

        Assert.Contains(cause, Assert.Single(run.Log.TrimEnd().Split('\n')));
        Assert.False(Directory.Exists(At("results")));
    }

    [Fact]
    public async Task The_paper_runs_in_an_empty_folder_and_resumes()
    {
        const string paper = "noma paper --set realizations=2 --set particles=8 --set iterations=2";
        await RunAsync(paper);

        Assert.Equal(
            [1 + 14 * 6, 1 + 14 * 6, 1 + 10 * 6],
            new[] { "min-rate", "snr", "rf-chains" }.Select(study =>
                Summary($"results/paper/{study}").Count(c => c == '\n')
            )
        );
        Assert.Equal(6, Directory.GetFiles(At("results/paper/figures"), "*.svg").Length);
        Assert.DoesNotContain("finished", (await RunAsync(paper)).Log);
    }

    [Fact]
    public void Every_experiment_that_we_ship_is_valid() =>
        Assert.All(
            Directory.GetFiles(
                Path.Combine(AppContext.BaseDirectory, "experiments"),
                "*.toml",
                SearchOption.AllDirectories
            ),
            path =>
                Assert.NotEmpty(
                    Studies
                        .Plans.Planner.Make(
                            Studies.Experiments.ExperimentFile.Load(path, []),
                            Studies.Plans.SchemeCatalog.BuiltIn
                        )
                        .Series
                )
        );
}
