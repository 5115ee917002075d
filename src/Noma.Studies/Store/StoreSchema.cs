using Microsoft.Data.Sqlite;

namespace Noma.Studies.Store;

/// <summary>The layout of results.db. A change needs a new version and a migration from each earlier one.</summary>
internal static class StoreSchema
{
    public const int Version = 1;

    /// <summary>"NOMA" in ASCII.</summary>
    private const int ApplicationId = 0x4e4f4d41;

    private const string Tables = """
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

    /// <summary>Whether the database is still empty. Refuses one that is not ours, or too new, without touching it.</summary>
    public static bool IsEmpty(SqliteConnection db, string path)
    {
        long Ask(string sql) => (long)db.Scalar(sql)!;
        long version = Ask("PRAGMA user_version");
        if (version == 0 && Ask("SELECT count(*) FROM sqlite_schema") == 0)
        {
            return true;
        }

        return Ask("PRAGMA application_id") != ApplicationId
                ? throw new InputException($"{path} is a database of another program; choose another folder")
            : version > Version
                ? throw new InputException(
                    $"{path} has format version {version}, from a newer NomaCluster; this one reads up to version {Version}. Update it, or choose another folder."
                )
            : false;
    }

    public static void Create(SqliteConnection db) =>
        db.Scalar($"BEGIN; {Tables} PRAGMA application_id = {ApplicationId}; PRAGMA user_version = {Version}; COMMIT;");
}
