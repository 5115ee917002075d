using MathNet.Numerics.Statistics;
using Noma.Studies.Store;
using Noma.Studies.Work;

namespace Noma.Bench;

/// <summary>The programs as users run them, at the paper's size.</summary>
internal static class ProgramBench
{
    private const int Rounds = 3;
    private const string Work = "realizations=1000";

    public static void Workers()
    {
        (Child One, Child Two)[] runs = [.. Enumerable.Range(0, Rounds).Select(_ => (Local(1), Local(2)))];
        Console.WriteLine(
            $"two workers over one, whole runs: {runs.Select(run => run.One.Seconds / run.Two.Seconds).Median():F2}"
        );
        Console.WriteLine(
            $"two workers over one, after start-up: {runs.Select(run => run.Two.SteadyRate / run.One.SteadyRate).Median():F2}"
        );
        Console.WriteLine($"peak memory of noma run --workers 2: {runs.Max(run => run.Two.PeakMegabytes):F0} MB");
    }

    public static void PaperOverhead()
    {
        using Scratch scratch = new();
        using Child paper = Child.Of("noma", "paper", "--out", scratch.At("paper"));
        paper.Wait();
        double solving =
            Directory.GetDirectories(scratch.At("paper")).Where(ResultsFolder.HoldsStudy).Sum(SolvingSeconds)
            / Environment.ProcessorCount;
        Console.WriteLine(
            $"noma paper: {paper.Seconds:F1} s on {Environment.ProcessorCount} workers, {solving:F1} s of them solving; "
                + $"overhead {100 * (1 - solving / paper.Seconds):F1}%; peak memory {paper.PeakMegabytes:F0} MB"
        );
    }

    public static void Cluster()
    {
        (double Local, double Cluster)[] rates =
        [
            .. Enumerable.Range(0, Rounds).Select(_ => (Local(2).SteadyRate, TwoNodes())),
        ];
        Console.WriteLine(
            $"noma run --workers 2: {rates.Select(rate => rate.Local).Median():F1} solves/s; two one-worker nodes: {rates.Select(rate => rate.Cluster).Median():F1}; "
                + $"ratio {rates.Select(rate => rate.Cluster / rate.Local).Median():F3}"
        );
    }

    private static Child Local(int workers)
    {
        using Scratch scratch = new();
        using Child run = Child.Of("noma", "run", "--set", Work, "--workers", $"{workers}", "--out", scratch.At("run"));
        run.Wait();
        return run;
    }

    private static double TwoNodes()
    {
        using Scratch scratch = new();
        using Child seed = Child.Of(
            "noma-seed",
            "--set",
            Work,
            "--port",
            "0",
            "--certificate",
            scratch.At("x.pfx"),
            "--out",
            scratch.At("run")
        );
        string[] options = ["--seed", seed.SeedAddress(), "--workers", "1", "--certificate", scratch.At("x.pfx")];
        using Child first = Child.Of("noma-node", options),
            second = Child.Of("noma-node", options);
        seed.Wait();
        return seed.SteadyRate;
    }

    private static double SolvingSeconds(string folder)
    {
        using ResultStore store = ResultsFolder.OpenToRead(folder);
        return store
            .ReadStudy()
            .Cells.SelectMany(cells => cells)
            .Select(cell => cell.Series)
            .Distinct()
            .Sum(series => store.Read(series, new RealizationRange(0, int.MaxValue)).Sum(outcome => outcome.Seconds));
    }
}
