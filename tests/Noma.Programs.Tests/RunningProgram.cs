using System.Diagnostics;
using System.Text;

namespace Noma.Programs.Tests;

/// <summary>One of our programs as a real process.</summary>
internal sealed class RunningProgram : IDisposable
{
    // Only a hang gets this far, however busy the machine is.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    private readonly Process _process;
    private readonly StringBuilder _log = new();
    private readonly Task<string> _output;

    /// <summary>Words like NAME=value before the program's name set its environment, as in a shell.</summary>
    public RunningProgram(string folder, string[] words)
    {
        string[] command = [.. words.SkipWhile(word => word.Contains('='))];
        ProcessStartInfo start = new(
            "dotnet",
            [Path.Combine(AppContext.BaseDirectory, command[0] + ".dll"), .. command[1..]]
        )
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };
        foreach (string[] variable in words[..^command.Length].Select(word => word.Split('=', 2)))
        {
            start.Environment[variable[0]] = variable[1];
        }

        _process = Process.Start(start);
        _process.ErrorDataReceived += (_, line) =>
        {
            lock (_log)
            {
                _log.Append(line.Data is null ? "" : line.Data + "\n");
            }
        };
        _process.BeginErrorReadLine();
        _output = _process.StandardOutput.ReadToEndAsync();
    }

    public int Id => _process.Id;

    public bool HasExited => _process.HasExited;

    public string Output => _output.Result;

    public string Log
    {
        get
        {
            lock (_log)
            {
                return _log.ToString();
            }
        }
    }

    public async Task UntilAsync(Func<bool> condition)
    {
        for (Stopwatch clock = Stopwatch.StartNew(); !condition(); await Task.Delay(50))
        {
            if (_process.HasExited)
            {
                await _process.WaitForExitAsync();
            }

            Assert.True(
                (clock.Elapsed < Patience && !_process.HasExited) || condition(),
                $"It never came to that. The log:\n{Log}"
            );
        }
    }

    public Task LogsAsync(string text) => UntilAsync(() => Log.Contains(text));

    public async Task<RunningProgram> ExitsAsync(int code)
    {
        await UntilAsync(() => _process.HasExited);
        await _process.WaitForExitAsync();
        Assert.True(_process.ExitCode == code, $"Exit code {_process.ExitCode}, not {code}. The log:\n{Log}");
        Assert.DoesNotMatch(@"(?i)\n\s+at |dead ?letter", Log + await _output);
        return this;
    }

    public void Signal(string name)
    {
        using Process kill = Process.Start("sh", ["-c", $"kill -s {name} {Id}"]);
        kill.WaitForExit();
    }

    public void Kill()
    {
        _process.Kill();
        _process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        _process.Dispose();
    }
}
