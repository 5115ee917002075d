using Noma.Studies.Summaries;

namespace Noma.Bench;

/// <summary>A seed and many one-worker nodes started together on this machine, beside <c>noma run</c>.</summary>
internal static class ManyNodesBench
{
    /// <param name="nodes">Their number.</param>
    /// <param name="realizations">At each of four points.</param>
    public static void Run(int nodes, int realizations)
    {
        string[] study = ["--set", $"realizations={realizations}", "--set", "sweep.min_rate=[0,1,1.5,2]"];
        using Scratch scratch = new();
        using Child local = Child.Of("noma", ["run", .. study, "--out", scratch.At("local")]);
        local.Wait();
        Console.WriteLine($"noma run: {local.Seconds:F0} s");
        RunCluster(scratch, study, nodes, toKill: 0, local.Seconds);
        RunCluster(scratch, study, nodes, toKill: nodes / 2, local.Seconds);
    }

    private static void RunCluster(Scratch scratch, string[] study, int count, int toKill, double localSeconds)
    {
        string folder = scratch.At($"cluster-{toKill}");
        string[] tls = ["--certificate", scratch.At("x.pfx")];
        using Child seed = Child.Of("noma-seed", [.. study, "--port", "0", .. tls, "--out", folder]);
        string[] options = ["--seed", seed.SeedAddress(), "--workers", "1", .. tls];
        Child[] nodes = [.. Enumerable.Range(0, count).Select(_ => Child.Of("noma-node", options))];
        try
        {
            seed.AwaitLine(" finished ");
            Array.ForEach(nodes[..toKill], node => node.Kill());
            seed.Wait();
            int joins = nodes[toKill..].Sum(node => node.Wait().Count(line => line.Contains(" joined ")));
            bool isSame = Summary(folder).SequenceEqual(Summary(scratch.At("local")));
            Console.WriteLine(
                $"{count} nodes, {toKill} of them killed: {seed.Seconds:F0} s, "
                    + $"{seed.Seconds / localSeconds:F2} times as long; "
                    + $"the rest joined {joins} times and exited with 0; "
                    + $"the summary is {(isSame ? "the same" : "NOT the same")}"
            );
            seed.CopyLog();
        }
        finally
        {
            Array.ForEach(nodes, node => node.Dispose());
        }
    }

    private static byte[] Summary(string folder) => File.ReadAllBytes(Path.Combine(folder, SummaryCsv.FileName));
}
