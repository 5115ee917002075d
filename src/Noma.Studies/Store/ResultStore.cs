using Microsoft.Data.Sqlite;
using Noma.Studies.Experiments;
using Noma.Studies.Plans;
using Noma.Studies.Work;

namespace Noma.Studies.Store;

/// <summary>results.db. Outcomes are only ever added, in transactions, so a crash or a full disk loses none that were stored.</summary>
internal sealed class ResultStore : IDisposable
{
    private readonly SqliteConnection _db;
    private bool _isWriting;

    private ResultStore(string path, SqliteOpenMode mode) =>
        _db = new SqliteConnection(
            new SqliteConnectionStringBuilder
            {
                DataSource = Path.GetFullPath(path),
                Mode = mode,
                Pooling = false,
            }.ToString()
        );

    public static ResultStore OpenToWrite(string path) => Open(path, SqliteOpenMode.ReadWriteCreate, (store, isEmpty) =>
        {
            // Write-ahead logging lets `noma status` read during a run, and commits without waiting for the disk.
            store._db.Scalar("PRAGMA journal_mode = WAL");
            store._db.Scalar("PRAGMA synchronous = NORMAL");
            store._isWriting = true;
            if (isEmpty)
            {
                StoreSchema.Create(store._db);
            }
        });

    /// <summary>A snapshot: what a run adds meanwhile stays out of it.</summary>
    public static ResultStore OpenToRead(string path) => Open(path, SqliteOpenMode.ReadOnly, (store, isEmpty) =>
        {
            store._db.Scalar("BEGIN");
            if (isEmpty || store.ExperimentToml() is null)
            {
                throw new InputException($"{path} holds no study yet");
            }
        });

    /// <summary>Makes a plan the folder's study. The outcomes of earlier ones stay.</summary>
    public StoredStudy Begin(Plan plan)
    {
        using SqliteTransaction transaction = _db.BeginTransaction();
        long[] ids =
        [
            .. plan.Series.Select(series =>
                (long)
                    (
                        _db.Scalar("SELECT id FROM series WHERE settings = ?1", series.Identity)
                        ?? _db.Scalar(
                            "INSERT INTO series (scheme, revision, settings) VALUES (?1, ?2, ?3) RETURNING id",
                            series.Scheme.Name,
                            OutcomeIdentity.Revision(series.Scheme),
                            series.Identity
                        )
                    )!
            ),
        ];
        _db.Scalar(
            "DELETE FROM cells; DELETE FROM experiment; INSERT INTO experiment VALUES (?1)",
            ExperimentWriter.Resolved(plan.Experiment)
        );
        for (int point = 0; point < plan.Points.Count; point++)
        {
            for (int scheme = 0; scheme < plan.Schemes.Count; scheme++)
            {
                _db.Scalar(
                    "INSERT INTO cells VALUES (?1, ?2, ?3, ?4)",
                    point,
                    scheme,
                    ids[plan.SeriesAt[point][scheme]],
                    plan.Points[point].Scenario.Watts(plan.Schemes[scheme])
                );
            }
        }

        transaction.Commit();
        return ReadStudy();
    }

    public string? ExperimentToml() => (string?)_db.Scalar("SELECT toml FROM experiment");

    public StoredStudy ReadStudy() =>
        new(
            ExperimentToml()!,
            [
                .. _db.Rows(
                        row => (Point: row.GetInt32(0), Cell: new Cell(row.GetInt64(1), row.GetDouble(2))),
                        "SELECT point, series, watts FROM cells ORDER BY point, scheme"
                    )
                    .GroupBy(row => row.Point, row => row.Cell, (_, cells) => cells.ToArray()),
            ]
        );

    public void Add(long series, IEnumerable<Outcome> outcomes)
    {
        using SqliteTransaction transaction = _db.BeginTransaction();
        using SqliteCommand insert = _db.Command(
            "INSERT INTO outcomes VALUES (?1, ?2, ?3, ?4, ?5, ?6) ON CONFLICT DO NOTHING",
            series,
            0,
            0,
            0,
            0,
            0
        );
        foreach (Outcome outcome in outcomes)
        {
            insert.Parameters[1].Value = outcome.Realization;
            insert.Parameters[2].Value = outcome.Feasible;
            insert.Parameters[3].Value = outcome.SumRate;
            insert.Parameters[4].Value = (object?)outcome.SicValid ?? DBNull.Value;
            insert.Parameters[5].Value = outcome.Seconds;
            insert.ExecuteNonQuery();
        }

        transaction.Commit();
    }

    /// <summary>The stored outcomes within a range, in order.</summary>
    public IEnumerable<Outcome> Read(long series, RealizationRange range) =>
        _db.Rows(
            row => new Outcome(
                row.GetInt32(0),
                row.GetBoolean(1),
                row.GetDouble(2),
                row.IsDBNull(3) ? null : row.GetBoolean(3),
                row.GetDouble(4)
            ),
            "SELECT realization, feasible, sum_rate, sic_valid, seconds FROM outcomes WHERE series = ?1 AND realization >= ?2 AND realization < ?3 ORDER BY realization",
            series,
            range.Start,
            range.End
        );

    public RealizationSet StoredRealizations(long series)
    {
        RealizationSet stored = new();
        foreach (
            int realization in _db.Rows(
                row => row.GetInt32(0),
                "SELECT realization FROM outcomes WHERE series = ?1 ORDER BY realization",
                series
            )
        )
        {
            stored.Add(new RealizationRange(realization, realization + 1));
        }

        return stored;
    }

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
    }

    private static ResultStore Open(string path, SqliteOpenMode mode, Action<ResultStore, bool> prepare)
    {
        ResultStore store = new(path, mode);
        try
        {
            store._db.Open();
            prepare(store, StoreSchema.IsEmpty(store._db, path));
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
}
