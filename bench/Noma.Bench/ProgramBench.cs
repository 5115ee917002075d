using MathNet.Numerics.Statistics;
using Noma.Studies.Store;
using Noma.Studies.Work;

namespace Noma.Bench;

/// <summary>The programs as users run them, at the paper's size.</summary>
internal static class ProgramBench
{
    private const int Rounds = 3;

    // The rate after start-up takes three lines of progress, also on a fast machine.
    private const string Work = "realizations=1600";

    public static void Workers()
    {
        (Child One, Child Two)[] runs = [.. Enumerable.Range(0, Rounds).Select(_ => (Local(1), Local(2)))];
        double wholeRuns = runs.Select(run => run.One.Seconds / run.Two.Seconds).Median();
        double steady = runs.Select(run => run.Two.SteadyRate / run.One.SteadyRate).Median();
        Console.WriteLine($"two workers over one, whole runs: {wholeRuns:F2}");
        Console.WriteLine($"two workers over one, after start-up: {steady:F2}");
        Console.WriteLine($"peak memory of noma run --workers 2: {runs.Max(run => run.Two.PeakMegabytes):F0} MB");
    }

    public static void PaperOverhead()
    {
        using Scratch scratch = new();
        using Child paper = Child.Of("noma", "paper", "--out", scratch.At("paper"));
        paper.Wait();
        int workers = Environment.ProcessorCount;
        IEnumerable<string> studies = Directory.GetDirectories(scratch.At("paper")).Where(ResultsFolder.HoldsStudy);
        double solving = studies.Sum(SolvingSeconds) / workers;
        double overhead = 1 - solving / paper.Seconds;
        Console.WriteLine(
            $"noma paper: {paper.Seconds:F1} s on {workers} workers, {solving:F1} s of them solving; "
                + $"overhead {100 * overhead:F1}%; peak memory {paper.PeakMegabytes:F0} MB"
        );
    }

    public static void Cluster()
    {
        (double Local, double Cluster)[] rates =
        [
            .. Enumerable.Range(0, Rounds).Select(_ => (Local(2).SteadyRate, TwoNodes())),
        ];
        double local = rates.Select(rate => rate.Local).Median();
        double cluster = rates.Select(rate => rate.Cluster).Median();
        double ratio = rates.Select(rate => rate.Cluster / rate.Local).Median();
        Console.WriteLine(
            $"noma run --workers 2: {local:F1} solves/s; two one-worker nodes: {cluster:F1}; ratio {ratio:F3}"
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
        string[] tls = ["--certificate", scratch.At("x.pfx")];
        using Child seed = Child.Of("noma-seed", ["--set", Work, "--port", "0", .. tls, "--out", scratch.At("run")]);
        string[] options = ["--seed", seed.SeedAddress(), "--workers", "1", .. tls];
        using Child first = Child.Of("noma-node", options);
        using Child second = Child.Of("noma-node", options);
        seed.Wait();
        return seed.SteadyRate;
    }

    private static double SolvingSeconds(string folder)
    {
        using ResultStore store = ResultsFolder.OpenToRead(folder);
        IEnumerable<Cell> cells = store.ReadStudy().Cells.SelectMany(point => point);
        IEnumerable<long> allSeries = cells.Select(cell => cell.Series).Distinct();
        RealizationRange all = new(0, int.MaxValue);
        return allSeries.Sum(series => store.Read(series, all).Sum(outcome => outcome.Seconds));
    }
}
