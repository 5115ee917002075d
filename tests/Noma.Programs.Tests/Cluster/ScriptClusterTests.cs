using Noma.Programs.Tests.Scripts;

namespace Noma.Programs.Tests.Cluster;

public class ScriptClusterTests : ClusterTest
{
    private const string Tls = "--certificate cluster.pfx";

    [BothLanguagesFact]
    public async Task One_scheme_gives_one_asr_from_each_language_locally_and_on_two_nodes()
    {
        File.Copy(Path.Combine(AppContext.BaseDirectory, "samples/python/group_beams.py"), At("in_python.py"));
        string function = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "samples/matlab/group_beams.m"));
        File.WriteAllText(At("in_octave.m"), function.Replace("group_beams", "in_octave"));

        // A helper too large for one network frame.
        File.AppendAllText(At("in_python.py"), "import table\n");
        File.WriteAllText(At("table.py"), $"# {new Random(1).GetHexString(400_000)}\n");
        const string Study =
            "--plugin PLUGIN --plugin in_python.py --plugin in_octave.m "
            + "--set schemes=group-beams,in_python,in_octave --set params.head_weight=1.5";

        await RunAsync($"noma run study.toml {Study} --workers 3 --out local");
        RunningProgram seed = await SeedAsync($"{Study} {Tls} --linger 10");
        RunningProgram[] nodes = [.. Enumerable.Range(0, 2).Select(_ => Node($"{Common} --accept-plugins"))];
        await Task.WhenAll(nodes.Append(seed).Select(program => program.ExitsAsync(0)));

        Assert.Equal(Summary("local"), Summary("cluster"));
        Assert.Contains(nodes, node => node.Log.Contains("got 2 scripts"));
        double[] asr = [.. Summary("local").Split('\n')[1..^1].Select(line => double.Parse(line.Split(',')[3], null))];
        Assert.All(asr.Chunk(3), point =>
            Assert.Equal([point[0], point[0]], point[1..], (a, b) => Math.Abs(a - b) < 1e-9)
        );
        Assert.True(asr.Min() > 5);
    }

    [PythonFact]
    public async Task Without_the_flag_a_node_gets_no_script()
    {
        File.WriteAllText(At("mine.py"), "def solve(problem): pass");
        await SeedAsync($"--plugin mine.py --set schemes=mine {Tls}");

        Assert.Contains("or use --accept-plugins", (await Node(Tls).ExitsAsync(2)).Log);
    }
}
