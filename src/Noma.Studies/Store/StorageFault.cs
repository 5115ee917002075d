using Microsoft.Data.Sqlite;
using Noma.Formats;

namespace Noma.Studies.Store;

/// <summary>Puts failures of the disk and the database into the user's words.</summary>
internal static class StorageFault
{
    private const int SqliteCorrupt = 11;
    private const int SqliteFull = 13;
    private const int SqliteNotADatabase = 26;
    private const int SqliteCannotGrowSharedMemory = 4874;

    public static bool IsDiskFull(Exception error) =>
        error is SqliteException { SqliteErrorCode: SqliteFull }
        || error is SqliteException { SqliteExtendedErrorCode: SqliteCannotGrowSharedMemory }
        || FileFault.IsDiskFull(error);

    public static bool IsDamage(Exception error) =>
        error is SqliteException { SqliteErrorCode: SqliteCorrupt or SqliteNotADatabase };

    /// <summary>Null if the error is of another kind.</summary>
    public static string? Describe(Exception error)
    {
        if (IsDiskFull(error))
        {
            return "the disk is full. What was stored is safe: free some space and run the same command again";
        }

        if (IsDamage(error))
        {
            return "results.db is damaged. Restore it from a copy, or choose another folder";
        }

        if (error is SqliteException)
        {
            return $"cannot use results.db ({error.Message.TrimEnd('.')}). "
                + "Check the disk's space and the folder's permissions, then run the same command again";
        }

        return error is IOException or UnauthorizedAccessException ? error.Message : null;
    }
}
