namespace Noma.Programs.Tests.Cluster;

public class LostSeedTests : ClusterTest
{
    [Fact]
    public async Task The_seed_is_killed_and_started_again()
    {
        RunningProgram seed = await SeedAsync();
        RunningProgram[] nodes = await BusyNodesAsync(2);

        seed.Kill();
        seed = await SeedAsync();

        await seed.UntilAsync(() => seed.Log.Split(" joined").Length >= 3);
        await EndsLikeALocalRunAsync([seed, .. nodes]);
        Assert.Contains("already stored", seed.Log);
    }

    [UnixFact]
    public async Task Sigterm_leaves_cleanly_and_a_local_run_can_take_over()
    {
        RunningProgram seed = await SeedAsync();
        RunningProgram[] nodes = await BusyNodesAsync(2);

        nodes[0].Signal("TERM");
        await nodes[0].ExitsAsync(143);
        await seed.LogsAsync(" left\n");
        seed.Signal("TERM");
        await seed.ExitsAsync(143);
        await nodes[1].LogsAsync("cannot reach the seed");

        Assert.DoesNotContain("was lost", seed.Log);
        await EndsLikeALocalRunAsync(Start("noma run study.toml --plugin PLUGIN --out cluster"));
    }

    [Fact]
    public async Task A_node_that_stays_is_there_before_the_next_seed_and_gets_its_file()
    {
        Release();
        RunningProgram seed = await SeedAsync("--plugin PLUGIN");
        RunningProgram node = Start($"NOMA_SEED=127.0.0.1:{Port} NOMA_STAY=1 NOMA_PLUGIN=PLUGIN noma-node");
        await seed.ExitsAsync(0);

        await RunAsync("noma solve study.toml --scheme upper-bound --set seed=9 --realization 0..59 --out H.npz");
        File.WriteAllText(
            At("study.toml"),
            File.ReadAllText(At("study.toml")) + "\n[channel]\nfile = 'H.npz'\nvariable = 'H'"
        );

        await EndsLikeALocalRunAsync(await SeedAsync("--plugin PLUGIN"));
        Assert.False(node.HasExited);
    }
}
