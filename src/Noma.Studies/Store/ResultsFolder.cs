using Noma.Formats;
using Noma.Studies.Experiments;
using Noma.Studies.Plans;

namespace Noma.Studies.Store;

/// <summary>A results folder that this process alone writes to.</summary>
internal sealed class ResultsFolder : IDisposable
{
    public const string ExperimentName = "experiment.toml";

    private const string StoreName = "results.db";
    private const string LockName = ".lock";
    private const int MaxLockAttempts = 5;

    // The system drops the lock when its process ends, however that happens.
    private readonly FileStream _lock;

    private ResultsFolder(FileStream held, ResultStore store, StoredStudy study)
    {
        _lock = held;
        Store = store;
        Study = study;
    }

    public ResultStore Store { get; }

    public StoredStudy Study { get; }

    /// <summary>results/NAME, with whatever could leave that folder or upset a file system replaced.</summary>
    public static string DefaultPath(string name)
    {
        IEnumerable<char> characters = name.Take(60)
            .Select(c => char.IsLetterOrDigit(c) || c is '-' or '.' or ' ' ? c : '_');
        string safe = string.Concat(characters).Trim('.', ' ');
        return Path.Combine("results", safe.Length > 0 ? safe : "_");
    }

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
        ResultStore? store = null;
        try
        {
            store = ResultStore.OpenToWrite(Path.Combine(path, StoreName));
            if (earlier is not null && earlier != store.ExperimentToml())
            {
                KeepEdited(experimentFile);
            }

            StoredStudy study = store.Begin(plan);
            AtomicFile.WriteText(experimentFile, study.ExperimentToml);
            return new ResultsFolder(held, store, study);
        }
        catch
        {
            store?.Dispose();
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

    public static bool IsInUse(string path)
    {
        try
        {
            File.Open(Path.Combine(path, LockName), FileMode.Open, FileAccess.Read, FileShare.Read).Dispose();
            return false;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return IsSharingViolation(error);
        }
    }

    public void Dispose()
    {
        Store.Dispose();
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

    // EWOULDBLOCK on Linux and on macOS, and Windows' own code.
    private static bool IsSharingViolation(Exception error) => error.HResult is 11 or 35 or unchecked((int)0x80070020);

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
            catch (IOException error) when (IsSharingViolation(error))
            {
                if (attempt == MaxLockAttempts)
                {
                    throw new InputException(
                        $"{path} is in use by another run; wait for it, or choose another folder with --out",
                        error
                    );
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
