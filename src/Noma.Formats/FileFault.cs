namespace Noma.Formats;

/// <summary>Tells the failures of a file apart. An exception's HResult is errno, or Windows' own code.</summary>
internal static class FileFault
{
    private const int NoSpace = 28;
    private const int WindowsSharingViolation = unchecked((int)0x80070020);
    private const int WindowsLockViolation = unchecked((int)0x80070021);
    private const int WindowsHandleDiskFull = unchecked((int)0x80070027);
    private const int WindowsDiskFull = unchecked((int)0x80070070);
    private const int WindowsOverQuota = unchecked((int)0x8007050F);

    private static readonly int WouldBlock = OperatingSystem.IsMacOS() ? 35 : 11;
    private static readonly int OverQuota = OperatingSystem.IsMacOS() ? 69 : 122;
    private static readonly int StaleHandle = OperatingSystem.IsMacOS() ? 70 : 116;

    public static bool IsDiskFull(Exception error) =>
        error is IOException
        && (
            error.HResult is NoSpace or WindowsHandleDiskFull or WindowsDiskFull or WindowsOverQuota
            || error.HResult == OverQuota
        );

    public static bool IsHeld(Exception error) =>
        error.HResult is WindowsSharingViolation or WindowsLockViolation || error.HResult == WouldBlock;

    /// <summary>Whether another machine has removed the file from under us, on NFS.</summary>
    public static bool IsStale(Exception error) => error.HResult == StaleHandle;

    /// <summary>Whether one file failed, so that others are still worth trying.</summary>
    public static bool IsRefusal(Exception error) =>
        error is IOException or UnauthorizedAccessException && !IsDiskFull(error);

    /// <summary>Why a file could not be replaced or removed.</summary>
    public static string WhyKept(string path, Exception error)
    {
        if (Directory.Exists(path))
        {
            return "a folder has that name";
        }

        if (IsHeld(error))
        {
            return "another program has it open";
        }

        if (error is not UnauthorizedAccessException)
        {
            return error.Message;
        }

        // Windows answers "access denied" to both.
        return OperatingSystem.IsWindows() ? "another program has it open, or it is read-only" : "it is protected";
    }
}
