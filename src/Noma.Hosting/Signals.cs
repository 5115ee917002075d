using System.Runtime.InteropServices;

namespace Noma.Hosting;

/// <summary>Turns the first Ctrl-C or SIGTERM into a request to stop. A later one ends the process at once.</summary>
internal static class Signals
{
    // `dotnet run` and `timeout` pass on a signal that their child has already had.
    private const long EchoMilliseconds = 1000;

    // At a close or a shutdown, Windows ends the process when the handler returns, or after this long.
    private static readonly TimeSpan WindowsGrace = TimeSpan.FromSeconds(5);

    private static readonly CancellationTokenSource Source = new();
    private static readonly List<PosixSignalRegistration> Registrations = [];
    private static long _caughtAt;

    /// <summary>Null until a signal has come.</summary>
    public static int? ExitCode { get; private set; }

    public static CancellationToken Catch()
    {
        Registrations.Add(PosixSignalRegistration.Create(PosixSignal.SIGINT, context => Stop(context, 130)));
        Registrations.Add(PosixSignalRegistration.Create(PosixSignal.SIGTERM, context => Stop(context, 143)));
        if (OperatingSystem.IsWindows())
        {
            // Ctrl-Break, which is all that one program can send to another, and the console's close button.
            Registrations.Add(PosixSignalRegistration.Create(PosixSignal.SIGQUIT, context => Stop(context, 130)));
            Registrations.Add(PosixSignalRegistration.Create(PosixSignal.SIGHUP, context => Stop(context, 143)));
        }

        return Source.Token;
    }

    private static void Stop(PosixSignalContext context, int exitCode)
    {
        if (ExitCode is null)
        {
            ExitCode = exitCode;
            _caughtAt = Environment.TickCount64;
            _ = Source.CancelAsync();
        }

        context.Cancel = Environment.TickCount64 - _caughtAt < EchoMilliseconds;
        if (OperatingSystem.IsWindows() && context.Signal is PosixSignal.SIGHUP or PosixSignal.SIGTERM)
        {
            Thread.Sleep(WindowsGrace);
        }
    }
}
