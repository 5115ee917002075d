namespace Noma.Programs.Tests;

public sealed class ChannelsTests : ProgramTest
{
    [Theory]
    [InlineData("H.npy")]
    [InlineData("H.mat")]
    [InlineData("H.npz")]
    public async Task ReadingTheFileBackGivesTheSameSolutionsAsDrawing(string file)
    {
        const string Solve = "noma solve study.toml --scheme bc-pso --realization 57..59 --json";

        await RunAsync($"noma channels study.toml --out {file}");

        RunningProgram drawn = await RunAsync(Solve);
        RunningProgram read = await RunAsync($"{Solve} --set file={file}");
        Assert.Contains("60 realizations, 4 users, 12 antennas", read.Log);
        Assert.Equal(drawn.Output, read.Output);
    }

    [Theory]
    [InlineData("H.npy", "--set model=umi")]
    [InlineData("H.mat", "--set transmit_dbm=30")]
    [InlineData("H.npz", "--set snr_db=117")]
    public async Task AFileTakesTheArrayAndTheLinkBudgetOfItsModel(string file, string power)
    {
        const string Solve = "noma solve --scheme tdma-zf --realization 0..3 --json --set rows=8 --set min_rate=0.1";

        RunningProgram writer = await RunAsync($"noma channels --set model=umi --set rows=8 --out {file}");

        RunningProgram read = await RunAsync($"{Solve} --set file={file} {power}");
        Assert.Equal((await RunAsync($"{Solve} --set model=umi")).Output, read.Output);
        Assert.Contains("add --set rows=8 --set transmit_dbm=30", writer.Log);
    }

    [Theory]
    [InlineData("uma")]
    [InlineData("clustered")]
    public async Task EveryVectorWidthDrawsTheSameBits(string model)
    {
        string write = $"noma channels --set model={model} --set rows=4 --set element=3gpp --set realizations=3 --out";

        await RunAsync($"{write} native.npz");
        await RunAsync($"DOTNET_EnableAVX512=0 {write} narrow.npz");
        await RunAsync($"DOTNET_EnableHWIntrinsic=0 {write} scalar.npz");

        Assert.Equal(File.ReadAllBytes(At("native.npz")), File.ReadAllBytes(At("narrow.npz")));
        Assert.Equal(File.ReadAllBytes(At("native.npz")), File.ReadAllBytes(At("scalar.npz")));
    }

    [Theory]
    [InlineData("--out H.csv", "must end in .npy")]
    [InlineData("--out H.mat --set realizations=1000000", "a .npy has no limit")]
    public async Task BadInputWritesNothing(string options, string message)
    {
        RunningProgram program = await RunAsync($"noma channels {options}", exitCode: 2);

        Assert.Contains(message, program.Log);
        Assert.Empty(Directory.GetFiles(At(""), "H.*"));
    }
}
