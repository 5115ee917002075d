namespace Noma.Programs.Tests.Cluster;

public class DownedSeedTests : ClusterTest
{
    [Fact]
    public async Task A_seed_that_the_cluster_downs_founds_it_anew_and_resumes()
    {
        // Under this strategy any loss downs the seed, as one bad link can under ours.
        // Any member may be the one that decides.
        File.WriteAllText(At("fragile.conf"), "akka.cluster.split-brain-resolver.active-strategy = down-all");
        RunningProgram seed = await SeedAsync($"{Common} --hocon fragile.conf");
        RunningProgram[] nodes = await BusyNodesAsync(2, $"{Common} --hocon fragile.conf");

        nodes[0].Kill();

        await seed.LogsAsync("founding it anew");
        await EndsLikeALocalRunAsync(seed, nodes[1]);
    }
}
