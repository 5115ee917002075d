namespace Noma.Programs.Tests.Cluster;

public class LargeReportTests : ClusterTest
{
    [Fact]
    public async Task The_rates_of_256_users_cross_the_wire()
    {
        const string study =
            "--set schemes=tdma-zf --set users=256 --set antennas=1 --set rf_chains=1 "
            + "--set min_rate=0 --set realizations=400";
        RunningProgram seed = await SeedAsync($"{Common} {study}");
        await Task.WhenAll(Node().ExitsAsync(0), seed.ExitsAsync(0));
        await RunAsync($"noma run study.toml {study} --out local");

        await RunAsync("noma export cluster cluster.csv");
        await RunAsync("noma export local local.csv");
        Assert.EndsWith(",rate_255", File.ReadLines(At("cluster.csv")).First());
        Assert.Equal(File.ReadAllText(At("local.csv")), File.ReadAllText(At("cluster.csv")));
    }
}
