using Noma.Studies;
using Noma.Studies.ChannelFiles;
using Noma.Studies.Experiments;

namespace Noma.Cli;

internal static class OutputPath
{
    /// <summary>
    /// Refuses, before any work, a file of the wrong kind or in a place that cannot hold it. Returns its extension.
    /// </summary>
    public static string Check(string path, params string[] extensions)
    {
        string extension = Path.GetExtension(path).ToLowerInvariant();
        if (!extensions.Contains(extension))
        {
            throw new InputException($"{path}: the name must end in {string.Join(" or ", extensions)}");
        }

        if (Directory.Exists(path))
        {
            throw new InputException($"{path} is a folder");
        }

        if (!Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
        {
            throw new InputException($"{path}: there is no such folder");
        }

        return extension;
    }

    public static void SpareChannelFiles(string path, Experiment experiment)
    {
        // On Windows and macOS, h.mat is H.mat.
        StringComparer names = OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;
        if (experiment.ValuesOf(FileKeys.File).Any(file => names.Equals(Target((string)file), Target(path))))
        {
            throw new InputException($"{path} is the experiment's channel file; choose another name");
        }
    }

    private static string Target(string path)
    {
        FileSystemInfo? linked = File.Exists(path) ? File.ResolveLinkTarget(path, returnFinalTarget: true) : null;
        return linked?.FullName ?? Path.GetFullPath(path);
    }
}
