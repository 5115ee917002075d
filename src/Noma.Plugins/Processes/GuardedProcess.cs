using System.Diagnostics;
using System.Text;

namespace Noma.Plugins.Processes;

/// <summary>A child that cannot outlive us, nor its own children it, even if we are killed while it computes.</summary>
internal sealed class GuardedProcess : IDisposable
{
    private const int KeptLines = 20;

    /// <summary>
    /// A guard waits on our end of the standard input, which the system closes however we end. It then removes the
    /// child's folder and kills its process group. The command is in the arguments, and so is never parsed.
    /// </summary>
    private const string Guard = """
        folder=$1; shift
        exec 3<&0 </dev/null 2>&1
        (trap '' INT TERM HUP; read -r _ <&3; /bin/rm -rf -- "$folder"; kill -9 -$$ $$) >/dev/null 2>&1 &
        exec "$@" 3<&-
        """;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    private readonly Process _process;
    private readonly IDisposable _lifeline;
    private readonly Action<string>? _print;
    private readonly Queue<string> _lastLines = [];
    private readonly CancellationTokenSource _ended = new();

    /// <param name="start">The command, its folder and its environment.</param>
    /// <param name="scratch">A folder to remove when the child has gone.</param>
    /// <param name="print">Gets each line that the child prints.</param>
    public GuardedProcess(ProcessStartInfo start, string scratch, Action<string>? print)
    {
        _print = print;
        start.RedirectStandardInput = true;
        start.RedirectStandardOutput = true;
        start.RedirectStandardError = true;
        start.StandardOutputEncoding = Encoding.UTF8;
        start.StandardErrorEncoding = Encoding.UTF8;
        if (!OperatingSystem.IsWindows())
        {
            PutBehindGuard(start, scratch);
        }

        _process = Process.Start(start)!;
        _lifeline = _process.StandardInput.BaseStream;
        if (OperatingSystem.IsWindows())
        {
            _process.StandardInput.Close();
            _lifeline = WindowsJob.Holding(_process);
        }

        _process.OutputDataReceived += Keep;
        _process.ErrorDataReceived += Keep;
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
        _process.Exited += (_, _) => Kill();
        _process.EnableRaisingEvents = true;
    }

    public CancellationToken Ended => _ended.Token;

    /// <summary>Ends the child and all that it started. Any thread may call it.</summary>
    public void Kill()
    {
        _lifeline.Dispose();
        _ended.Cancel();
    }

    /// <summary>Gives the child a moment to end by itself, then kills it. Returns its exit code.</summary>
    public int? End()
    {
        _process.WaitForExit(Patience);
        Kill();

        // This also waits for the last of its output.
        return _process.WaitForExitAsync().Wait(Patience) || _process.HasExited ? _process.ExitCode : null;
    }

    public string LastOutput()
    {
        lock (_lastLines)
        {
            return string.Join('\n', _lastLines);
        }
    }

    public void Dispose()
    {
        Kill();
        _process.Dispose();
    }

    private static void PutBehindGuard(ProcessStartInfo start, string scratch)
    {
        // A session of its own makes a process group to kill, and keeps Ctrl-C from the child. macOS has no setsid.
        string[] session = Executable.Find("/usr/bin/setsid", "/bin/setsid", "setsid") is { } setsid ? [setsid] : [];
        string[] command =
        [
            .. session,
            "/bin/sh",
            "-c",
            Guard,
            "noma-guard",
            scratch,
            start.FileName,
            .. start.ArgumentList,
        ];
        start.FileName = command[0];
        start.ArgumentList.Clear();
        Array.ForEach(command[1..], start.ArgumentList.Add);
    }

    private void Keep(object sender, DataReceivedEventArgs line)
    {
        if (line.Data is null)
        {
            return;
        }

        _print?.Invoke(line.Data);
        lock (_lastLines)
        {
            _lastLines.Enqueue(line.Data);
            if (_lastLines.Count > KeptLines)
            {
                _lastLines.Dequeue();
            }
        }
    }
}
