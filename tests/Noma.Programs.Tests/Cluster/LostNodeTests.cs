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
        RunningProgram seed = await SeedAsync(Impatient(downedAfter: 1));
        Array.ForEach(await BusyNodesAsync(2), node => node.Kill());

        await seed.UntilAsync(() =>
            seed.Log.Split("was downed").Length == 3 && seed.Log.Split("was lost")[^1].Contains("waiting for nodes")
        );

        await EndsLikeALocalRunAsync(seed, Node());
        Assert.DoesNotContain("founding it anew", seed.Log);
    }

    [UnixFact]
    public async Task A_node_that_pauses_is_back_without_a_new_join_and_so_is_a_seed()
    {
        RunningProgram seed = await SeedAsync(Impatient(downedAfter: 600));
        RunningProgram node = (await BusyNodesAsync(1))[0];

        node.Signal("STOP");
        await seed.UntilAsync(() =>
            seed.Log.Split("was lost") is [_, var since] && since.Contains("waiting for nodes")
        );
        node.Signal("CONT");
        await seed.LogsAsync("is back");
        seed.Signal("STOP");
        await Task.Delay(TimeSpan.FromSeconds(8));
        seed.Signal("CONT");

        await EndsLikeALocalRunAsync(seed, node);
        Assert.Equal((1, 1, 1), (Count(node, "joined"), Count(seed, "joined"), Count(seed, "was lost")));
    }

    [UnixFact]
    public async Task A_node_is_paused_until_it_is_downed_and_joins_anew()
    {
        RunningProgram seed = await SeedAsync(Impatient(downedAfter: 1));
        RunningProgram node = (await BusyNodesAsync(1))[0];

        node.Signal("STOP");
        await seed.LogsAsync("was downed");
        node.Signal("CONT");

        await EndsLikeALocalRunAsync(seed, node);
        Assert.Contains("joining anew", node.Log);
    }
}
