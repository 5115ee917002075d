namespace Noma.Plugins.Processes;

internal static class Executable
{
    /// <summary>The first of these that exists: a path as it is, a bare name on the PATH. Null if none does.</summary>
    public static string? Find(params string[] names) => names.SelectMany(Candidates).FirstOrDefault(CanRun);

    private static IEnumerable<string> Candidates(string name)
    {
        bool isBare = Path.GetFileName(name) == name;
        string searched = Environment.GetEnvironmentVariable("PATH") ?? "";
        string[] folders = isBare ? searched.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries) : [""];
        string[] endings = OperatingSystem.IsWindows() ? [".exe", ""] : [""];
        return folders.SelectMany(folder =>
            endings.Select(ending => Path.GetFullPath(Path.Combine(folder, name + ending)))
        );
    }

    private static bool CanRun(string path)
    {
        const UnixFileMode Execute = UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;
        if (!File.Exists(path))
        {
            return false;
        }

        // A link may dangle, as in a virtual environment whose Python was removed.
        FileSystemInfo target = File.ResolveLinkTarget(path, returnFinalTarget: true) ?? new FileInfo(path);
        return OperatingSystem.IsWindows() || (target.Exists && (target.UnixFileMode & Execute) != 0);
    }
}
