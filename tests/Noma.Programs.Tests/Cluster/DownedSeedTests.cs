namespace Noma.Programs.Tests.Cluster;

public class DownedSeedTests : ClusterTest
{
    [Fact]
    public async Task A_seed_that_the_cluster_downs_founds_it_anew_and_resumes()
    {
        // Under this strategy any loss downs the seed. Any member may be the one that decides.
        string fragile = Impatient(downedAfter: 3);
        File.AppendAllText(At("impatient.conf"), "\nakka.cluster.split-brain-resolver.active-strategy = down-all");
        RunningProgram seed = await SeedAsync(fragile);
        RunningProgram[] nodes = await BusyNodesAsync(2, fragile);

        nodes[0].Kill();

        await seed.LogsAsync("founding it anew");
        await EndsLikeALocalRunAsync(seed, nodes[1]);
    }
}
