using System.Numerics;
using Noma.Core.Numerics;
using Noma.Formats;

namespace Noma.Programs.Tests.Cluster;

public class ControlVariateTests : ClusterTest
{
    [Fact]
    public async Task Nodes_predict_drawn_channels_and_a_pool_of_users_as_one_machine_does()
    {
        RandomStream random = new(1);
        Complex[] pool = [.. Enumerable.Range(0, 50 * 12).Select(i => (1 + i / 12) * random.NextComplexGaussian())];
        ArrayFileWriter.Write(At("pool.npz"), [OutputArray.Complex("H", [50, 12], pool)]);
        const string study =
            "--set schemes=joint-gradient,upper-bound --set control_variates=true --set target_ci95=0.2 "
            + "--set file=pool.npz --set sweep.model=file,los --set min_rate=0";
        RunningProgram seed = await SeedAsync($"{Common} {study}");
        await Task.WhenAll(Node().ExitsAsync(0), seed.ExitsAsync(0));

        await RunAsync($"noma run study.toml {study} --workers 3 --out local");

        Assert.Equal(2, seed.Log.Split("predictor draws, target_ci95 reached").Length - 1);
        Assert.Equal(Summary("local"), Summary("cluster"));
    }
}
