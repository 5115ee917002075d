using System.Runtime.InteropServices;
using Microsoft.Data.Sqlite;
using Noma.Studies.Work;
using SQLitePCL;
using static SQLitePCL.raw;

namespace Noma.Studies.Store;

/// <summary>
/// The rows of <c>outcomes</c>. Their cost sets how many workers a seed can feed, so they take SQLite's own calls:
/// a command would box each value and look it up by name.
/// </summary>
internal static class OutcomeTable
{
    /// <summary>In one transaction. An outcome that is there already stays as it is.</summary>
    public static void Add(SqliteConnection db, IEnumerable<(long Series, IReadOnlyList<Outcome> Outcomes)> batches)
    {
        const string Insert = "INSERT INTO outcomes VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8) ON CONFLICT DO NOTHING";
        using SqliteTransaction transaction = db.BeginTransaction();
        using sqlite3_stmt insert = Prepare(db, Insert);
        foreach ((long series, IReadOnlyList<Outcome> outcomes) in batches)
        {
            sqlite3_bind_int64(insert, 1, series);
            foreach (Outcome outcome in outcomes)
            {
                Bind(insert, outcome);
                Check(db, sqlite3_step(insert));
                sqlite3_reset(insert);
            }
        }

        transaction.Commit();
    }

    /// <summary>The stored outcomes within a range, in order, from a store of any format version.</summary>
    public static IEnumerable<Outcome> Read(SqliteConnection db, int version, long series, RealizationRange range)
    {
        string select = $"""
            SELECT realization, feasible, sum_rate, sic_valid, seconds, {(version >= 2 ? "rates" : "NULL")},
                {(version >= 3 ? "power_share" : "NULL")}
            FROM outcomes WHERE series = ?1 AND realization >= ?2 AND realization < ?3 ORDER BY realization
            """;
        using sqlite3_stmt row = Prepare(db, select);
        sqlite3_bind_int64(row, 1, series);
        sqlite3_bind_int(row, 2, range.Start);
        sqlite3_bind_int(row, 3, range.End);
        while (Check(db, sqlite3_step(row)) == SQLITE_ROW)
        {
            yield return OutcomeOf(row);
        }
    }

    private static void Bind(sqlite3_stmt insert, Outcome outcome)
    {
        sqlite3_bind_int(insert, 2, outcome.Realization);
        sqlite3_bind_int(insert, 3, outcome.Feasible ? 1 : 0);
        sqlite3_bind_double(insert, 4, outcome.SumRate);
        _ = outcome.SicValid is { } valid ? sqlite3_bind_int(insert, 5, valid ? 1 : 0) : sqlite3_bind_null(insert, 5);
        sqlite3_bind_double(insert, 6, outcome.Seconds);
        _ = outcome.Rates is { } rates
            ? sqlite3_bind_blob(insert, 7, MemoryMarshal.AsBytes(rates.AsSpan()))
            : sqlite3_bind_null(insert, 7);
        _ = outcome.PowerShare is { } share ? sqlite3_bind_double(insert, 8, share) : sqlite3_bind_null(insert, 8);
    }

    private static Outcome OutcomeOf(sqlite3_stmt row)
    {
        ReadOnlySpan<byte> rates = sqlite3_column_blob(row, 5);
        return new Outcome(
            Realization: sqlite3_column_int(row, 0),
            Feasible: sqlite3_column_int(row, 1) != 0,
            SumRate: sqlite3_column_double(row, 2),
            SicValid: IsNull(row, 3) ? null : sqlite3_column_int(row, 3) != 0,
            Seconds: sqlite3_column_double(row, 4),
            Rates: rates.IsEmpty ? null : MemoryMarshal.Cast<byte, double>(rates).ToArray(),
            PowerShare: IsNull(row, 6) ? null : sqlite3_column_double(row, 6)
        );
    }

    private static bool IsNull(sqlite3_stmt row, int column) => sqlite3_column_type(row, column) == SQLITE_NULL;

    private static sqlite3_stmt Prepare(SqliteConnection db, string sql)
    {
        ObjectDisposedException.ThrowIf(db.Handle is null, db);
        Check(db, sqlite3_prepare_v2(db.Handle, sql, out sqlite3_stmt statement));
        return statement;
    }

    private static int Check(SqliteConnection db, int result)
    {
        SqliteException.ThrowExceptionForRC(result, db.Handle);
        return result;
    }
}
