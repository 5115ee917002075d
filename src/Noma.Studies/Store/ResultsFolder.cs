using System.Text.RegularExpressions;
using Noma.Formats;
using Noma.Studies.Experiments;
using Noma.Studies.Plans;

namespace Noma.Studies.Store;

/// <summary>A results folder that this process alone writes to.</summary>
internal sealed partial class ResultsFolder : IDisposable
{
    public const string ExperimentName = "experiment.toml";

    private const string StoreName = "results.db";
    private const string LockName = ".lock";
    private const string Advice = "; wait for it, or choose another folder with --out";
    private const int MaxLockAttempts = 5;

    // The system drops the lock when its process ends, however that happens.
    private readonly FileStream _lock;
    private readonly WriterMark _mark;

    private ResultsFolder(FileStream held, WriterMark mark, ResultStore store, StoredStudy study)
    {
        _lock = held;
        _mark = mark;
        Store = store;
        Study = study;
    }

    public ResultStore Store { get; }

    public StoredStudy Study { get; }

    /// <summary>The files of this run that could not be written.</summary>
    public UnwrittenFiles Unwritten { get; } = new();

    /// <summary>results/NAME, with whatever could leave that folder or upset a file system replaced.</summary>
    public static string DefaultPath(string name)
    {
        IEnumerable<char> characters = name.Take(60)
            .Select(c => char.IsLetterOrDigit(c) || c is '-' or '.' or ' ' ? c : '_');
        string safe = string.Concat(characters).Trim('.', ' ');
        bool isUsable = safe.Length > 0 && !(OperatingSystem.IsWindows() && IsWindowsDevice(safe));
        return Path.Combine("results", isUsable ? safe : $"_{safe}");
    }

    /// <summary>Windows takes these names for devices, whatever their case and extension.</summary>
    public static bool IsWindowsDevice(string name) => WindowsDevice().IsMatch(name);

    public static ResultsFolder Begin(string path, Plan plan)
    {
        string experimentFile = Path.Combine(path, ExperimentName);
        string? earlier = File.Exists(experimentFile)
            ? SmallTextFile.Read(experimentFile, "experiment file", 16 << 20)
            : null;
        foreach (string name in NamesNotOurs(path, earlier))
        {
            string yours = Path.Combine(path, name);
            if (File.Exists(yours))
            {
                throw new InputException($"the results would replace your {yours}; choose another folder with --out");
            }
        }

        FileStream held = Lock(path);
        WriterMark? mark = null;
        ResultStore? store = null;
        try
        {
            if (WriterMark.LiveElsewhere(path) is { } machine)
            {
                throw new InputException($"{path} is in use by another run, on {TomlText.Excerpt(machine)}{Advice}");
            }

            mark = new WriterMark(path);
            store = ResultStore.OpenToWrite(Path.Combine(path, StoreName));
            if (earlier is not null && earlier != store.ExperimentToml())
            {
                KeepEdited(experimentFile);
            }

            StoredStudy study = store.Begin(plan);
            ResultsFolder folder = new(held, mark, store, study);
            if (earlier != study.ExperimentToml)
            {
                folder.Unwritten.Try(() => AtomicFile.WriteText(experimentFile, study.ExperimentToml));
            }

            return folder;
        }
        catch
        {
            store?.Dispose();
            mark?.Dispose();
            held.Dispose();
            throw;
        }
    }

    public static bool HoldsStudy(string path) => File.Exists(Path.Combine(path, StoreName));

    public static ResultStore OpenToRead(string path)
    {
        if (!HoldsStudy(path))
        {
            string reason = Directory.Exists(path) ? $"it has no {StoreName}" : "there is no such folder";
            throw new InputException($"{path} is not a results folder: {reason}");
        }

        return ResultStore.OpenToRead(Path.Combine(path, StoreName));
    }

    public static bool IsInUse(string path) => IsLocked(path) || WriterMark.LiveElsewhere(path) is not null;

    public void Dispose()
    {
        Store.Dispose();
        _mark.Dispose();
        _lock.Dispose();
    }

    /// <summary>The files that a run writes and that, if they are there already, no earlier run wrote.</summary>
    private static string[] NamesNotOurs(string path, string? experimentText)
    {
        if (experimentText is null)
        {
            return HoldsStudy(path) ? [] : ["summary.csv", "report.html"];
        }

        bool isOurs = experimentText.StartsWith(ExperimentWriter.ResolvedHeading, StringComparison.Ordinal);
        return isOurs ? [] : [ExperimentName];
    }

    private static void KeepEdited(string experimentFile)
    {
        for (int number = 1; ; number++)
        {
            string copy = Path.ChangeExtension(experimentFile, $"edited-{number}.toml");
            if (!File.Exists(copy))
            {
                File.Copy(experimentFile, copy);
                return;
            }
        }
    }

    [GeneratedRegex(@"^(CON|PRN|AUX|NUL|COM\d|LPT\d) *(\.|$)", RegexOptions.IgnoreCase)]
    private static partial Regex WindowsDevice();

    private static bool IsLocked(string path)
    {
        try
        {
            File.Open(Path.Combine(path, LockName), FileMode.Open, FileAccess.Read, FileShare.Read).Dispose();
            return false;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return FileFault.IsHeld(error);
        }
    }

    private static bool IsUnusablePath(Exception error) =>
        error is IOException or UnauthorizedAccessException or ArgumentException && !StorageFault.IsDiskFull(error);

    private static FileStream Lock(string path)
    {
        for (int attempt = 1; ; attempt++)
        {
            try
            {
                Directory.CreateDirectory(path);
                return new FileStream(
                    Path.Combine(path, LockName),
                    FileMode.OpenOrCreate,
                    FileAccess.ReadWrite,
                    FileShare.None
                );
            }
            catch (IOException error) when (FileFault.IsHeld(error))
            {
                if (attempt == MaxLockAttempts)
                {
                    throw new InputException($"{path} is in use by another run{Advice}", error);
                }

                // `noma status` holds the lock for an instant.
                Thread.Sleep(50);
            }
            catch (Exception error) when (IsUnusablePath(error))
            {
                throw new InputException($"cannot use {path} as the results folder: {error.Message}", error);
            }
        }
    }
}
