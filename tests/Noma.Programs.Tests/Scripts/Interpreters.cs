using System.Diagnostics;
using Noma.Plugins;
using Noma.Plugins.Processes;

namespace Noma.Programs.Tests.Scripts;

/// <summary>The interpreters of this machine. The tests that need one are skipped without it.</summary>
internal static class Interpreters
{
    public static PluginOptions Options { get; } =
        new()
        {
            Python = Found("NOMA_PYTHON", "python3", "/usr/bin/python3", "python").FirstOrDefault(HasNumPy),
            Matlab = Found("NOMA_MATLAB", "octave-cli", "octave").FirstOrDefault(),
        };

    public static string WithoutPython => Options.Python is null ? "It needs Python with NumPy." : null;

    public static string WithoutOctave => Options.Matlab is null ? "It needs Octave." : null;

    private static IEnumerable<string> Found(string variable, params string[] names) =>
        names
            .Prepend(Environment.GetEnvironmentVariable(variable))
            .OfType<string>()
            .Select(name => Executable.Find(name))
            .OfType<string>();

    private static bool HasNumPy(string python)
    {
        using Process process = Process.Start(
            new ProcessStartInfo(python, ["-c", "import numpy"]) { RedirectStandardError = true }
        );
        process.StandardError.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0;
    }
}

public sealed class PythonFactAttribute : FactAttribute
{
    public PythonFactAttribute() => Skip = Interpreters.WithoutPython;
}

public sealed class PythonTheoryAttribute : TheoryAttribute
{
    public PythonTheoryAttribute() => Skip = Interpreters.WithoutPython;
}

public sealed class OctaveFactAttribute : FactAttribute
{
    public OctaveFactAttribute() => Skip = Interpreters.WithoutOctave;
}

public sealed class OctaveTheoryAttribute : TheoryAttribute
{
    public OctaveTheoryAttribute() => Skip = Interpreters.WithoutOctave;
}

public sealed class BothLanguagesFactAttribute : FactAttribute
{
    public BothLanguagesFactAttribute() => Skip = Interpreters.WithoutPython ?? Interpreters.WithoutOctave;
}
