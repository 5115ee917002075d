using System.Text.RegularExpressions;

namespace Noma.Programs.Tests.Cluster;

/// <summary>
/// A seed and its nodes on loopback, over TLS, with the study held part of the way until the test lets it finish.
/// </summary>
[Trait("Category", "Cluster")]
public abstract partial class ClusterTest : ProgramTest
{
    protected const string Common = "--plugin PLUGIN --certificate cluster.pfx";

    protected ClusterTest() => Hold();

    protected int Port { get; private set; }

    /// <summary>The first takes a free port, and later ones the same.</summary>
    private protected async Task<RunningProgram> SeedAsync(string options = Common)
    {
        RunningProgram seed = Start($"noma-seed study.toml --out cluster --port {Port} {options}");
        await seed.LogsAsync("--seed ");
        Port = int.Parse(SeedPort().Match(seed.Log).Groups[1].Value, null);
        return seed;
    }

    private protected static int Count(RunningProgram program, string text) => program.Log.Split(text).Length - 1;

    /// <summary>Options under which a silent node is lost after 7 s, and downed that many seconds later.</summary>
    protected string Impatient(int downedAfter)
    {
        File.WriteAllText(
            At("impatient.conf"),
            $"""
            akka.cluster.failure-detector.acceptable-heartbeat-pause = 5s
            akka.cluster.split-brain-resolver.stable-after = {downedAfter}s
            """
        );
        return $"{Common} --hocon impatient.conf";
    }

    private protected RunningProgram Node(string options = Common) =>
        Start($"noma-node --seed localhost:{Port} --workers 1 {options}");

    /// <summary>Returns once each of them is in the middle of a batch.</summary>
    private protected async Task<RunningProgram[]> BusyNodesAsync(int count, string options = Common)
    {
        RunningProgram[] nodes = [.. Enumerable.Range(0, count).Select(_ => Node(options))];
        await Task.WhenAll(nodes.Select(IsHeldAsync));
        return nodes;
    }

    private protected async Task EndsLikeALocalRunAsync(params RunningProgram[] programs)
    {
        Release();
        await Task.WhenAll(programs.Select(program => program.ExitsAsync(0)));
        await RunAsync("noma run study.toml --plugin PLUGIN --out local");
        Assert.Equal(Summary("local"), Summary("cluster"));
    }

    [GeneratedRegex(@"--seed 127\.0\.0\.\d:(\d+)")]
    private static partial Regex SeedPort();
}
