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
    [InlineData("--out H.csv", "must end in .npy")]
    [InlineData("--out H.mat --set realizations=1000000", "a .npy has no limit")]
    public async Task BadInputWritesNothing(string options, string message)
    {
        RunningProgram program = await RunAsync($"noma channels {options}", exitCode: 2);

        Assert.Contains(message, program.Log);
        Assert.Empty(Directory.GetFiles(At(""), "H.*"));
    }
}
