using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Noma.Cli.Serving;

/// <summary>
/// Keeps standard input and output for the protocol. A plug-in, its native libraries and its children then read
/// nothing, and what they print goes to standard error.
/// </summary>
internal static class StandardStreams
{
    private const int Input = 0;
    private const int Output = 1;
    private const int Error = 2;

    public static nint WindowsError => GetStdHandle(WindowsNumber(Error));

    public static Stream TakeInput()
    {
        // It stays open, since Windows takes the handle itself and not a copy.
        nint nothing;
        using (SafeFileHandle file = File.OpenHandle(OperatingSystem.IsWindows() ? "NUL" : "/dev/null"))
        {
            nothing = file.DangerousGetHandle();
            file.SetHandleAsInvalid();
        }

        return Take(Input, nothing, FileAccess.Read);
    }

    public static Stream TakeOutput()
    {
        nint error = OperatingSystem.IsWindows() ? WindowsError : Error;
        return Take(Output, error, FileAccess.Write);
    }

    private static FileStream Take(int stream, nint replacement, FileAccess access)
    {
        nint taken;
        bool isReplaced;
        if (OperatingSystem.IsWindows())
        {
            taken = GetStdHandle(WindowsNumber(stream));
            isReplaced = SetStdHandle(WindowsNumber(stream), replacement) != 0;
        }
        else
        {
            taken = Dup(stream);
            isReplaced = Dup2((int)replacement, stream) >= 0;
        }

        if (taken < 0 || !isReplaced)
        {
            throw new IOException($"cannot take over the standard streams: {Marshal.GetLastPInvokeErrorMessage()}");
        }

        return new FileStream(new SafeFileHandle(taken, ownsHandle: false), access, bufferSize: 0);
    }

    private static int WindowsNumber(int stream) => -10 - stream;

    [DllImport("libc", EntryPoint = "dup", SetLastError = true)]
    private static extern int Dup(int descriptor);

    [DllImport("libc", EntryPoint = "dup2", SetLastError = true)]
    private static extern int Dup2(int from, int to);

    [DllImport("kernel32", SetLastError = true)]
    private static extern nint GetStdHandle(int number);

    [DllImport("kernel32", SetLastError = true)]
    private static extern int SetStdHandle(int number, nint handle);
}
