using System.Numerics;
using System.Text.Json;
using Noma.Studies.ChannelFiles;

namespace Noma.Programs.Tests;

public class SolveTests : ProgramTest
{
    [Theory]
    [InlineData("bc-pso-graded", "phase_bits=0")]
    [InlineData("bc-pso", "phase_bits=3")]
    [InlineData("joint-gradient", "phase_bits=0")]
    [InlineData("sdma", "phase_bits=2")]
    public async Task Every_instruction_set_gives_the_same_bits(string scheme, string hardware)
    {
        string solve = $"noma solve study.toml --scheme {scheme} --set {hardware} --realization 0..3 --json";
        string native = (await RunAsync(solve)).Output;

        Assert.Contains("\"analog\"", native);
        Assert.Equal(native, (await RunAsync($"DOTNET_EnableHWIntrinsic=0 {solve}")).Output);
        Assert.Equal(native, (await RunAsync($"DOTNET_PreferredVectorBitWidth=128 {solve}")).Output);
    }

    [Fact]
    public async Task Solve_shows_the_very_solutions_that_a_run_counted_and_exported()
    {
        const string study = "study.toml --set schemes=bc-pso --set min_rate=0.5 --set realizations=4";
        await RunAsync($"noma run {study}");
        await RunAsync("noma export results/study all.csv");
        JsonElement[] solutions = Lines(
            (await RunAsync($"noma solve {study} --realization 0..3 --json --out solved.mat")).Output
        );

        Assert.Equal(
            File.ReadLines(At("all.csv"))
                .Skip(1)
                .Select(line => line.Split(','))
                .Select(cells => (double.Parse(cells[2], null), double.Parse(cells[3], null))),
            solutions.Select(solution =>
                (solution.GetProperty("sum_rate").GetDouble(), solution.GetProperty("energy_efficiency").GetDouble())
            )
        );

        Complex[] row = new Complex[12];
        ChannelFile.Open(At("solved.mat"), "H", null).ReadUser(3, 1, row);
        Assert.Equal(solutions[3].GetProperty("channels").GetProperty("im")[1][7].GetDouble(), row[7].Imaginary);

        // The saved channels, brought back as the user's own, give the same study.
        await RunAsync($"noma run {study} --set file=solved.mat --set variable=H --out again");
        Assert.Equal(Summary("results/study"), Summary("again"));
        Assert.Contains("channel file", (await RunAsync("noma export again solved.mat", 2)).Log);
    }

    [Fact]
    public async Task A_plugin_is_judged_on_the_true_channels()
    {
        async Task<JsonElement> Solve(string scheme) =>
            Lines((await RunAsync($"noma solve --plugin PLUGIN --scheme {scheme} --set min_rate=0 --json")).Output)[0];
        (JsonElement boasting, JsonElement bound) = (await Solve("boasting"), await Solve("upper-bound"));

        Assert.Equal(bound.GetProperty("channels").GetRawText(), boasting.GetProperty("channels").GetRawText());
        Assert.InRange(boasting.GetProperty("sum_rate").GetDouble(), 1, bound.GetProperty("sum_rate").GetDouble());
    }

    [Fact]
    public async Task A_plugin_may_return_any_transmission()
    {
        const string solve = "noma solve --plugin PLUGIN --set min_rate=0 --json --scheme";
        JsonElement turns = Lines((await RunAsync($"{solve} turns")).Output)[0];

        // A matched filter gives user k the gain ‖h_k‖², for a sixth of the time.
        double[][] Part(string name) => turns.GetProperty("channels").GetProperty(name).Deserialize<double[][]>();
        IEnumerable<double> expected = Part("re")
            .Zip(Part("im"), (re, im) => Math.Log2(1 + 1000 * re.Concat(im).Sum(x => x * x)) / 6);
        Assert.Equal(expected, turns.GetProperty("delivered").Deserialize<double[]>(), (a, b) =>
            Math.Abs(a - b) < 1e-12
        );
        Assert.Equal(6, turns.GetProperty("slots").GetArrayLength());
        Assert.Equal(expected.Sum() / (1 + 64 * 0.25), turns.GetProperty("energy_efficiency").GetDouble(), 1e-12);
        Assert.Contains("IsFullyDigital is false", (await RunAsync($"{solve} secretly-digital", 1)).Log);
    }

    private static JsonElement[] Lines(string output) =>
        [.. output.TrimEnd().Split('\n').Select(line => JsonElement.Parse(line))];
}
