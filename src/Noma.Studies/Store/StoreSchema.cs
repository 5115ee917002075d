using Microsoft.Data.Sqlite;

namespace Noma.Studies.Store;

/// <summary>The layout of results.db, as the steps to each format version. Released ones never change.</summary>
internal static class StoreSchema
{
    /// <summary>"NOMA" in ASCII.</summary>
    private const int ApplicationId = 0x4e4f4d41;

    private const string ToVersion1 = """
        CREATE TABLE series (
            id INTEGER PRIMARY KEY,
            scheme TEXT NOT NULL,
            revision TEXT NOT NULL,
            settings TEXT NOT NULL UNIQUE);
        CREATE TABLE outcomes (
            series INTEGER NOT NULL REFERENCES series,
            realization INTEGER NOT NULL,
            feasible INTEGER NOT NULL,
            sum_rate REAL NOT NULL,
            sic_valid INTEGER,
            seconds REAL NOT NULL,
            PRIMARY KEY (series, realization)) WITHOUT ROWID;
        CREATE TABLE experiment (toml TEXT NOT NULL);
        CREATE TABLE cells (
            point INTEGER NOT NULL,
            scheme INTEGER NOT NULL,
            series INTEGER NOT NULL REFERENCES series,
            watts REAL NOT NULL,
            PRIMARY KEY (point, scheme)) WITHOUT ROWID;
        """;

    // New columns rewrite no row, so this takes the same instant for any size of store.
    private const string ToVersion2 = """
        ALTER TABLE outcomes ADD COLUMN rates BLOB;
        ALTER TABLE experiment ADD COLUMN version INTEGER NOT NULL DEFAULT 1;
        ALTER TABLE cells ADD COLUMN always_feasible INTEGER;
        ALTER TABLE cells ADD COLUMN ceiling REAL;
        CREATE TABLE notes (line TEXT NOT NULL);
        """;

    private const string ToVersion3 = """
        ALTER TABLE outcomes ADD COLUMN power_share REAL;
        ALTER TABLE cells ADD COLUMN circuit_watts REAL;
        ALTER TABLE cells ADD COLUMN role INTEGER;
        """;

    private const string ToVersion4 = """
        CREATE TABLE predictors (id INTEGER PRIMARY KEY, settings TEXT NOT NULL UNIQUE);
        CREATE TABLE predictions (
            predictor INTEGER NOT NULL REFERENCES predictors,
            block INTEGER NOT NULL,
            means BLOB NOT NULL,
            PRIMARY KEY (predictor, block)) WITHOUT ROWID;
        CREATE TABLE point_predictors (
            point INTEGER PRIMARY KEY,
            of_draws INTEGER NOT NULL REFERENCES predictors,
            of_blocks INTEGER NOT NULL REFERENCES predictors,
            block_size INTEGER NOT NULL,
            cost REAL NOT NULL);
        """;

    private static readonly string[] Steps = [ToVersion1, ToVersion2, ToVersion3, ToVersion4];

    public static int Version => Steps.Length;

    /// <summary>0 for an empty database. Refuses one that is not ours, or too new, without touching it.</summary>
    public static int VersionOf(SqliteConnection db, string path)
    {
        long version = (long)db.Scalar("PRAGMA user_version")!;
        if (version == 0 && (long)db.Scalar("SELECT count(*) FROM sqlite_schema")! == 0)
        {
            return 0;
        }

        if ((long)db.Scalar("PRAGMA application_id")! != ApplicationId || version < 1)
        {
            throw new InputException($"{path} is a database of another program; choose another folder");
        }

        if (version > Version)
        {
            throw new InputException(
                $"{path} has format version {version}, from a newer NomaCluster; "
                    + $"this one reads up to version {Version}. Update it, or choose another folder."
            );
        }

        return (int)version;
    }

    /// <summary>In one transaction, so that a process killed meanwhile leaves the store as it was.</summary>
    public static void Upgrade(SqliteConnection db, int from)
    {
        using SqliteTransaction transaction = db.BeginTransaction();
        foreach (string step in Steps[from..])
        {
            db.Execute(step);
        }

        db.Execute($"PRAGMA application_id = {ApplicationId}; PRAGMA user_version = {Version};");
        transaction.Commit();
    }
}
