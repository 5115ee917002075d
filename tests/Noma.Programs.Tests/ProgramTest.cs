using Noma.Plugins;

namespace Noma.Programs.Tests;

/// <summary>An empty working folder, and the processes started in it.</summary>
public abstract class ProgramTest : IDisposable
{
    protected static readonly string Plugin = Path.Combine(AppContext.BaseDirectory, "TestSchemes.dll");

    private readonly string _folder = Directory.CreateTempSubdirectory("noma-test-").FullName;
    private readonly List<RunningProgram> _programs = [];

    protected ProgramTest() =>
        File.WriteAllText(
            At("study.toml"),
            """
            realizations = 60
            schemes = ["bc-pso", "held", "joint-gradient"]
            [system]
            antennas = 12
            users = 4
            [swarm]
            particles = 21
            iterations = 20
            [sweep]
            min_rate = [0.2, 1]
            """
        );

    public void Dispose()
    {
        _programs.ForEach(program => program.Dispose());
        Directory.Delete(_folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected string At(string path) => Path.Combine(_folder, path);

    protected string Summary(string results) => File.ReadAllText(At($"{results}/summary.csv"));

    /// <summary>Stops the study part of the way; see <see cref="TestSchemes.HeldScheme"/>.</summary>
    protected void Hold() => File.WriteAllText(At("hold"), "");

    protected void Release() => File.Delete(At("hold"));

    /// <summary>Runs a command line split at its spaces, in which PLUGIN stands for the test schemes.</summary>
    private protected RunningProgram Start(string line)
    {
        string[] words = line.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return Start([.. words.Select(word => word == "PLUGIN" ? Plugin : word.Replace("=PLUGIN", "=" + Plugin))]);
    }

    private protected RunningProgram Start(string[] words)
    {
        PluginOptions found = Scripts.Interpreters.Options;
        _programs.Add(
            new RunningProgram(_folder, [$"NOMA_PYTHON={found.Python}", $"NOMA_MATLAB={found.Matlab}", .. words])
        );
        return _programs[^1];
    }

    private protected Task<RunningProgram> RunAsync(string line, int exitCode = 0) => Start(line).ExitsAsync(exitCode);

    private protected Task IsHeldAsync(RunningProgram program) =>
        program.UntilAsync(() => Directory.Exists(At($"held-{program.Id}")));
}

/// <summary>For tests that send signals.</summary>
public sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "Windows has no signals to send." : null;
}
