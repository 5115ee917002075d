using Microsoft.Data.Sqlite;
using Noma.Studies.Plans;
using Noma.Studies.Work;

namespace Noma.Studies.Store;

/// <summary>
/// results.db. Outcomes are only ever added, in transactions, so a crash or a full disk loses none that were stored.
/// </summary>
internal sealed class ResultStore : IStoredDraws, IDisposable
{
    private readonly SqliteConnection _db;
    private readonly StoreCopy? _copy;
    private int _version;
    private bool _isWriting;

    private ResultStore(string path, SqliteOpenMode mode, StoreCopy? copy)
    {
        _copy = copy;
        _db = Sql.Connection(copy?.Database ?? path, mode);
    }

    /// <summary>Brings an older store to the current format version.</summary>
    public static ResultStore OpenToWrite(string path) =>
        Open(path, SqliteOpenMode.ReadWriteCreate, copy: null, store => store.BeginWriting());

    /// <summary>A snapshot: what a run adds meanwhile stays out of it. An older store is read as it is.</summary>
    public static ResultStore OpenToRead(string path)
    {
        // A run that was killed as it opened or closed the store leaves a journal, which only a writer can roll back.
        SqliteOpenMode mode = File.Exists($"{path}-journal") ? SqliteOpenMode.ReadWrite : SqliteOpenMode.ReadOnly;
        return Open(path, mode, StoreCopy.IfNeeded(path), store => store.BeginReading(path));
    }

    /// <inheritdoc cref="StudyTables.Write"/>
    public StoredStudy Begin(Plan plan)
    {
        StudyTables.Write(_db, plan);
        return ReadStudy();
    }

    public string? ExperimentToml() => StudyTables.ExperimentToml(_db);

    public StoredStudy ReadStudy() => StudyTables.Read(_db, _version);

    /// <inheritdoc cref="OutcomeTable.Add"/>
    public void Add(IEnumerable<(long Series, IReadOnlyList<Outcome> Outcomes)> batches) =>
        OutcomeTable.Add(_db, batches);

    /// <inheritdoc cref="PredictionTables.Add"/>
    public void Add(IEnumerable<(long Series, IReadOnlyList<Prediction> Rows)> batches) =>
        PredictionTables.Add(_db, batches);

    public IEnumerable<Outcome> Read(long series, RealizationRange range) =>
        OutcomeTable.Read(_db, _version, series, range);

    public IEnumerable<Prediction> ReadPredictions(long series, RealizationRange blocks) =>
        PredictionTables.Read(_db, series, blocks);

    public RealizationSet StoredRealizations(long series) =>
        SetOf("SELECT realization FROM outcomes WHERE series = ?1 ORDER BY realization", series);

    public RealizationSet StoredBlocks(long series) =>
        SetOf("SELECT block FROM predictions WHERE predictor = ?1 ORDER BY block", series);

    public void Dispose()
    {
        try
        {
            // One plain file opens anywhere, also in a read-only folder.
            if (_isWriting)
            {
                _isWriting = false;
                _db.DefaultTimeout = 1;
                _db.Scalar("PRAGMA journal_mode = DELETE");
            }
        }
        catch (SqliteException)
        {
            // A reader or a full disk is in the way. The log stays beside the file, and the next to open it reads both.
        }

        _db.Dispose();
        _copy?.Dispose();
    }

    private static ResultStore Open(string path, SqliteOpenMode mode, StoreCopy? copy, Action<ResultStore> begin)
    {
        ResultStore store = new(path, mode, copy);
        try
        {
            store._db.Open();
            store._version = StoreSchema.VersionOf(store._db, path);
            begin(store);
            copy?.Unlink();
            return store;
        }
        catch (Exception error)
        {
            store.Dispose();
            if (StorageFault.IsDamage(error))
            {
                throw new InputException(
                    $"{path} is damaged, or is not a results database; it was left as it is. Choose another folder.",
                    error
                );
            }

            throw;
        }
    }

    private RealizationSet SetOf(string select, long series)
    {
        RealizationSet stored = new();
        foreach (int index in _db.Rows(row => row.GetInt32(0), select, series))
        {
            stored.Add(new RealizationRange(index, index + 1));
        }

        return stored;
    }

    private void BeginWriting()
    {
        // Write-ahead logging lets `noma status` read during a run, and commits without waiting for the disk.
        _db.Scalar("PRAGMA journal_mode = WAL");
        _db.Scalar("PRAGMA synchronous = NORMAL");

        // Moving the log into the file does wait for the disk, and the workers with it. So only every 32 MB.
        _db.Scalar("PRAGMA wal_autocheckpoint = 8000");

        // Series are never removed, and looking one up again for each outcome slows the seed.
        _db.Scalar("PRAGMA foreign_keys = OFF");
        _isWriting = true;
        if (_version < StoreSchema.Version)
        {
            StoreSchema.Upgrade(_db, _version);
            _version = StoreSchema.Version;
        }
    }

    private void BeginReading(string path)
    {
        _db.Scalar("BEGIN");

        // A run may have upgraded the store just before this snapshot began.
        _version = StoreSchema.VersionOf(_db, path);
        if (_version == 0 || ExperimentToml() is null)
        {
            throw new InputException($"{path} holds no study yet");
        }
    }
}
