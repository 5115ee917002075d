using Microsoft.Data.Sqlite;
using Noma.Formats;

namespace Noma.Studies.Store;

/// <summary>
/// A private copy of a store that another machine may be writing. SQLite shares its write-ahead log through memory, so
/// opening it from a second machine can misread the log, or rebuild its index under the writer.
/// </summary>
internal sealed class StoreCopy : IDisposable
{
    private const int MaxAttempts = 20;
    private const int HeaderLength = 100;

    // The header's byte 18 is 2 while a database is in write-ahead mode.
    private const int ModeOffset = 18;
    private const int WriteAheadMode = 2;

    /// <summary>The database comes first, so that each page which reaches it meanwhile is in the copied log.</summary>
    private static readonly string[] Endings = ["", "-wal", "-journal"];

    private readonly string _folder = Directory.CreateTempSubdirectory("noma-store-").FullName;

    private StoreCopy() { }

    public string Database => Path.Combine(_folder, "copy.db");

    /// <summary>Null where the store itself is safe to open: it is at rest, or its writer is on this machine.</summary>
    public static StoreCopy? IfNeeded(string path)
    {
        // This is asked first, since closing any handle to the database drops the locks that this process has on it.
        if (WriterMark.IsOfThisMachine(Path.GetDirectoryName(Path.GetFullPath(path))!) || IsAtRest(path))
        {
            return null;
        }

        StoreCopy copy = new();
        try
        {
            copy.Take(path);
            return copy;
        }
        catch
        {
            copy.Dispose();
            throw;
        }
    }

    /// <summary>Unix lets the files go while they are open, so that even a killed reader leaves nothing.</summary>
    public void Unlink()
    {
        if (!OperatingSystem.IsWindows())
        {
            Dispose();
        }
    }

    public void Dispose()
    {
        if (Directory.Exists(_folder))
        {
            Directory.Delete(_folder, recursive: true);
        }
    }

    private static bool IsAtRest(string path)
    {
        try
        {
            bool isWriteAhead = SharedFile.Head(path, HeaderLength).ElementAtOrDefault(ModeOffset) == WriteAheadMode;
            return !isWriteAhead && !File.Exists($"{path}-journal");
        }
        catch (IOException error) when (FileFault.IsHeld(error))
        {
            return false;
        }
    }

    /// <summary>It changes whenever the log starts over or the mode changes, either of which may tear a copy.</summary>
    private static string Generation(string path) =>
        string.Join(' ', Endings.Select(ending => Convert.ToHexString(SharedFile.Head(path + ending, HeaderLength))));

    private void Take(string path)
    {
        int damaged = 0;
        for (int attempt = 1; attempt <= MaxAttempts; attempt++)
        {
            if (TryCopy(path))
            {
                // A file system's cache may serve old pages for a while. Damage that lasts is the store's own.
                if (FoldLogAndCheck())
                {
                    return;
                }

                damaged++;
            }

            Thread.Sleep(10 * attempt);
        }

        throw new InputException(
            damaged == MaxAttempts
                ? $"{path} is damaged, or reads so from this machine; it was left as it is. Try where it was written."
                : $"{path} changes too fast to be read from another machine; try again, or on the one that writes it"
        );
    }

    private bool TryCopy(string path)
    {
        try
        {
            string before = Generation(path);
            CopyFiles(path);
            return Generation(path) == before;
        }
        catch (IOException error) when (FileFault.IsHeld(error) || FileFault.IsStale(error))
        {
            // The run is opening or closing the store.
            return false;
        }
    }

    private void CopyFiles(string path)
    {
        Array.ForEach(Directory.GetFiles(_folder), File.Delete);
        foreach (string ending in Endings)
        {
            using FileStream? source = SharedFile.Open(path + ending);
            if (source is not null)
            {
                using FileStream target = File.Create(Database + ending);
                source.CopyTo(target, 1 << 20);
            }
        }
    }

    /// <summary>Makes one plain file of the copy, with the log's whole transactions. False if it is damaged.</summary>
    private bool FoldLogAndCheck()
    {
        try
        {
            using SqliteConnection db = Sql.Connection(Database, SqliteOpenMode.ReadWrite);
            db.Open();
            db.Scalar("PRAGMA synchronous = OFF");
            db.Scalar("PRAGMA journal_mode = DELETE");
            return db.Scalar("PRAGMA quick_check(1)") is "ok";
        }
        catch (SqliteException error) when (StorageFault.IsDamage(error))
        {
            return false;
        }
    }
}
