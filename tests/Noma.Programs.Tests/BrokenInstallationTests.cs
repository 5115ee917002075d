using System.Diagnostics;

namespace Noma.Programs.Tests;

public sealed class BrokenInstallationTests : ProgramTest
{
    [Theory]
    [InlineData("noma", "run")]
    [InlineData("noma-seed", "--port=0")]
    public async Task A_native_library_that_does_not_load_is_named_in_one_line(string program, string argument)
    {
        // The programs without their folder of native libraries.
        Directory.CreateDirectory(At("programs"));
        foreach (string file in Directory.GetFiles(AppContext.BaseDirectory))
        {
            File.Copy(file, At($"programs/{Path.GetFileName(file)}"));
        }

        ProcessStartInfo start = new("dotnet", [At($"programs/{program}.dll"), argument])
        {
            WorkingDirectory = At(""),
            RedirectStandardError = true,
        };
        using Process process = Process.Start(start);
        string log = await process.StandardError.ReadToEndAsync();
        await process.WaitForExitAsync();

        Assert.Equal(1, process.ExitCode);
        Assert.Matches("^error: DllNotFoundException: .*e_sqlite3", log.TrimEnd().Split('\n')[^1]);
    }
}
