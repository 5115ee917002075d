namespace Noma.Programs.Tests.Cluster;

public class LostNodeTests : ClusterTest
{
    [Fact]
    public async Task One_node_is_killed()
    {
        RunningProgram seed = await SeedAsync();
        RunningProgram[] nodes = await BusyNodesAsync(2);

        nodes[0].Kill();

        await seed.LogsAsync("was lost");
        await seed.LogsAsync("reassigning");
        await EndsLikeALocalRunAsync(seed, nodes[1]);
    }

    [Fact]
    public async Task All_nodes_are_killed_and_another_joins_late()
    {
        RunningProgram seed = await SeedAsync();
        Array.ForEach(await BusyNodesAsync(2), node => node.Kill());

        await seed.UntilAsync(() =>
            seed.Log.Split("was downed").Length == 3 && seed.Log.Split("was lost")[^1].Contains("waiting for nodes")
        );

        await EndsLikeALocalRunAsync(seed, Node());
        Assert.DoesNotContain("founding it anew", seed.Log);
    }

    [UnixFact]
    public async Task A_node_is_paused_until_it_is_downed_and_joins_anew()
    {
        RunningProgram seed = await SeedAsync();
        RunningProgram node = (await BusyNodesAsync(1))[0];

        node.Signal("STOP");
        await seed.LogsAsync("was downed");
        node.Signal("CONT");

        await EndsLikeALocalRunAsync(seed, node);
        Assert.Contains("joining anew", node.Log);
    }
}
