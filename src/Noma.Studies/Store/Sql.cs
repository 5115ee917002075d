using Microsoft.Data.Sqlite;

namespace Noma.Studies.Store;

/// <summary>Statements whose values are always parameters: ?1, ?2 and so on.</summary>
internal static class Sql
{
    // Windows takes longer paths than 260 characters only with a prefix, and SQLite adds "-journal" to ours.
    private const int MaxPlainWindowsPath = 240;

    public static SqliteConnection Connection(string path, SqliteOpenMode mode)
    {
        string file = Path.GetFullPath(path);
        SqliteConnectionStringBuilder connection = new()
        {
            DataSource = OperatingSystem.IsWindows() ? ForWindows(file) : file,
            Mode = mode,
            Pooling = false,
        };
        return new SqliteConnection(connection.ToString());
    }

    /// <summary>Loads SQLite, by a query to a database in memory.</summary>
    public static void WarmUp()
    {
        using SqliteConnection db = new("Data Source=:memory:");
        db.Open();
        db.Scalar("SELECT ?1", 0);
    }

    /// <summary>A full path in the form that Windows opens at any length.</summary>
    public static string ForWindows(string path)
    {
        if (path.Length <= MaxPlainWindowsPath || path.StartsWith(@"\\?\", StringComparison.Ordinal))
        {
            return path;
        }

        return path.StartsWith(@"\\", StringComparison.Ordinal) ? $@"\\?\UNC\{path[2..]}" : $@"\\?\{path}";
    }

    public static SqliteCommand Command(this SqliteConnection db, string sql, params object?[] values)
    {
        SqliteCommand command = db.CreateCommand();
        command.CommandText = sql;
        for (int i = 0; i < values.Length; i++)
        {
            command.Parameters.AddWithValue($"?{i + 1}", values[i] ?? DBNull.Value);
        }

        return command;
    }

    public static void Execute(this SqliteConnection db, string sql, params object?[] values)
    {
        using SqliteCommand command = db.Command(sql, values);
        command.ExecuteNonQuery();
    }

    public static object? Scalar(this SqliteConnection db, string sql, params object?[] values)
    {
        using SqliteCommand command = db.Command(sql, values);
        return command.ExecuteScalar();
    }

    public static IEnumerable<TRow> Rows<TRow>(
        this SqliteConnection db,
        Func<SqliteDataReader, TRow> read,
        string sql,
        params object?[] values
    )
    {
        using SqliteCommand command = db.Command(sql, values);
        using SqliteDataReader reader = command.ExecuteReader();
        while (reader.Read())
        {
            yield return read(reader);
        }
    }
}
