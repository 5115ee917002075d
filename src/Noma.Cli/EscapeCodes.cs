using System.Runtime.InteropServices;
using Noma.Cli.Serving;

namespace Noma.Cli;

/// <summary>The codes that colour text and move the cursor.</summary>
internal static class EscapeCodes
{
    private const int ProcessedOutput = 1;
    private const int VirtualTerminalProcessing = 4;

    /// <summary>
    /// Whether standard error obeys them. Windows' classic console prints them raw until it is asked not to, and in its
    /// legacy mode it refuses.
    /// </summary>
    public static bool TryEnable()
    {
        if (Console.IsErrorRedirected || Environment.GetEnvironmentVariable("TERM") == "dumb")
        {
            return false;
        }

        if (!OperatingSystem.IsWindows())
        {
            return true;
        }

        nint console = StandardStreams.WindowsError;
        return GetConsoleMode(console, out int mode) != 0
            && SetConsoleMode(console, mode | ProcessedOutput | VirtualTerminalProcessing) != 0;
    }

    [DllImport("kernel32")]
    private static extern int GetConsoleMode(nint console, out int mode);

    [DllImport("kernel32")]
    private static extern int SetConsoleMode(nint console, int mode);
}
