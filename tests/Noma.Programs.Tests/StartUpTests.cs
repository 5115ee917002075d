using Noma.Core.Schemes;

namespace Noma.Programs.Tests;

public class StartUpTests : ProgramTest
{
    [Fact]
    public async Task Precompiled_code_gives_the_bits_of_code_that_is_compiled_as_it_runs()
    {
        string schemes = string.Join(',', BuiltInSchemes.All.Select(scheme => scheme.Name));
        string study = $"noma run study.toml --set realizations=2 --set schemes={schemes}";

        await RunAsync($"{study} --out precompiled");
        await RunAsync($"DOTNET_ReadyToRun_ExcludeList=Noma.Core;Noma.Studies;MathNet.Numerics {study} --out plain");

        Assert.Equal(Summary("plain"), Summary("precompiled"));
    }

    // With one processor, nothing is warmed up.
    [Fact]
    public async Task Warming_up_leaves_no_trace()
    {
        const string Study = "noma run study.toml --set realizations=2 --set schemes=fdma";

        await RunAsync($"DOTNET_PROCESSOR_COUNT=1 {Study} --out out/cold");
        await RunAsync($"DOTNET_PROCESSOR_COUNT=2 {Study} --out out/warm");

        Assert.Equal(Names("out/cold"), Names("out/warm"));
        Assert.Equal(["out", "study.toml"], Directory.GetFileSystemEntries(At("")).Select(Path.GetFileName).Order());
        Assert.All(Names("out/cold").Where(name => Path.GetExtension(name) is ".svg" or ".csv"), name =>
            Assert.Equal(File.ReadAllText(At($"out/cold/{name}")), File.ReadAllText(At($"out/warm/{name}")))
        );
    }

    private IEnumerable<string> Names(string folder) =>
        Directory
            .GetFiles(At(folder), "*", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(At(folder), file))
            .Order();
}
