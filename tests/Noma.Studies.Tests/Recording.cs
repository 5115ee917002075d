using System.Runtime.CompilerServices;

namespace Noma.Studies.Tests;

/// <summary>With NOMA_RECORD=1, tests that compare with a file in the repository fill in what it lacks.</summary>
internal static class Recording
{
    public static bool IsOn => Environment.GetEnvironmentVariable("NOMA_RECORD") == "1";

    public static string SourceFile(string fromThisProject) => Path.GetFullPath(fromThisProject, ProjectFolder());

    private static string ProjectFolder([CallerFilePath] string source = "") => Path.GetDirectoryName(source);
}
