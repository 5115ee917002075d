using System.Diagnostics;

namespace Noma.Bench;

/// <summary>A real seed over TLS, and simulated workers that take as long as this machine's real ones.</summary>
internal static class SeedBench
{
    private const int WorkersPerNode = 250;
    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(80);
    private static readonly TimeSpan Window = TimeSpan.FromSeconds(45);

    /// <param name="words">Numbers of workers, and any KEY=VALUE for the solve whose time they take.</param>
    public static async Task RunAsync(string[] words)
    {
        ThreadPool.SetMinThreads(32, 32);
        string[] sets = [.. words.Where(word => word.Contains('='))];
        int[] workerCounts = [.. words.Except(sets).Select(count => int.Parse(count, null))];
        Setting setting = new("bc-pso", sets);
        for (Stopwatch clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < 3; )
        {
            setting.Solve(0);
        }

        double solveSeconds = Timing.Interleaved(21, setting.Solve)[0];
        Console.WriteLine($"one solve takes {1000 * solveSeconds:F1} ms");
        foreach (int workers in workerCounts.Length > 0 ? workerCounts : [1000, 5000, 10_000])
        {
            await MeasureAsync(solveSeconds, workers);
        }
    }

    private static async Task MeasureAsync(double solveSeconds, int workers)
    {
        // Points end while the workers are measured, and the study does not.
        using Scratch scratch = new();
        string[] study = ["schemes=bc-pso", "realizations=1000000", $"sweep.snr_db=[{Decibels()}]"];
        string certificate = scratch.At("x.pfx");
        string[] options = ["--port", "0", "--certificate", certificate, "--out", scratch.At("run")];
        using Child seed = Child.Of("noma-seed", [.. study.SelectMany(key => new[] { "--set", key }), .. options]);
        using CancellationTokenSource stop = new();
        SimulatedWorkers simulated = new(solveSeconds);
        List<Task> nodes = [];
        for (int left = workers; left > 0; left -= WorkersPerNode)
        {
            nodes.Add(simulated.StartNode(seed.SeedAddress(), certificate, Math.Min(left, WorkersPerNode), stop.Token));

            // They share one thread pool, which a start blocks.
            await Task.Delay(150);
        }

        while (simulated.Count < workers)
        {
            await await Task.WhenAny([.. nodes, Task.Delay(100)]);
        }

        await Task.Delay(WarmUp);
        double from = simulated.Now;
        double seedCpuBefore = seed.CpuSeconds;
        TimeSpan ownCpuBefore = Environment.CpuUsage.TotalTime;
        await Task.Delay(Window);
        double to = simulated.Now;
        double seedCores = (seed.CpuSeconds - seedCpuBefore) / (to - from);
        double ownCores = (Environment.CpuUsage.TotalTime - ownCpuBefore).TotalSeconds / (to - from);
        Console.WriteLine(
            $"{workers, 6} workers: {100 * simulated.BusyShare(from, to):F1}% busy, "
                + $"in batches of {simulated.MeanBatchSeconds(from):F1} s; "
                + $"the seed logs {seed.RateOverLast(Window):F0} solves/s, "
                + $"on {seedCores:F2} cores and {seed.PeakMegabytes:F0} MB; the simulation takes {ownCores:F2} cores"
        );
        seed.CopyLog();
        await stop.CancelAsync();
        await Task.WhenAll(nodes).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private static string Decibels() => string.Join(',', Enumerable.Range(0, 80));
}
