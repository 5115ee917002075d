using System.Diagnostics;

namespace Noma.Programs.Tests;

public sealed class BrokenInstallationTests : ProgramTest
{
    [Theory]
    [InlineData("noma", "run")]
    [InlineData("noma-seed", "--port=0")]
    public async Task A_native_library_that_does_not_load_is_named_in_one_line(string program, string argument)
    {
        // The programs without their folders of native libraries.
        string built = AppContext.BaseDirectory;
        IEnumerable<string> precompiled = Directory
            .GetFiles(Path.Combine(built, "runtimes"), "*.dll", SearchOption.AllDirectories)
            .Where(file => Path.GetFileName(Path.GetDirectoryName(file)) != "native");
        foreach (string file in Directory.GetFiles(built).Concat(precompiled))
        {
            string copy = At($"programs/{Path.GetRelativePath(built, file)}");
            Directory.CreateDirectory(Path.GetDirectoryName(copy));
            File.Copy(file, copy);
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
