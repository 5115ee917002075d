using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Noma.Bench;

/// <summary>A process whose output is kept with the time of each line.</summary>
internal sealed partial class Child : IDisposable
{
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly ConcurrentQueue<(double Seconds, string Text)> _lines = [];
    private readonly Process _process;

    public Child(string program, string[] args)
    {
        _process = Process.Start(
            new ProcessStartInfo(program, args) { RedirectStandardOutput = true, RedirectStandardError = true }
        )!;
        _process.OutputDataReceived += Keep;
        _process.ErrorDataReceived += Keep;
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    public double PeakMegabytes { get; private set; }

    public double Seconds { get; private set; }

    /// <summary>So far. It updates <see cref="PeakMegabytes"/> too.</summary>
    public double CpuSeconds
    {
        get
        {
            NoteMemory();
            return _process.TotalProcessorTime.TotalSeconds;
        }
    }

    /// <summary>Solves per second from the coordinator's second progress line on, which leaves out start-up.</summary>
    public double SteadyRate => RateOf([.. Progress().Skip(1)]);

    private IEnumerable<string> Texts => _lines.Select(line => line.Text);

    /// <summary>One of our programs, from beside this one.</summary>
    public static Child Of(string assembly, params string[] args) =>
        new("dotnet", [Path.Combine(AppContext.BaseDirectory, assembly + ".dll"), .. args]);

    public double RateOverLast(TimeSpan time) =>
        RateOf([.. Progress().Where(mark => mark.Seconds > (_clock.Elapsed - time).TotalSeconds)]);

    public string SeedAddress() => AwaitLine("--seed ").Split(' ')[^1];

    public string AwaitLine(string part)
    {
        while (!_process.HasExited)
        {
            if (Texts.FirstOrDefault(text => text.Contains(part, StringComparison.Ordinal)) is { } line)
            {
                return line;
            }

            Thread.Sleep(50);
        }

        throw Failure();
    }

    public string[] Wait()
    {
        try
        {
            while (!_process.WaitForExit(100))
            {
                NoteMemory();
            }
        }
        catch (InvalidOperationException)
        {
            // It ended between the wait and the look at its memory.
        }

        _process.WaitForExit();
        Seconds = _clock.Elapsed.TotalSeconds;
        if (_process.ExitCode != 0)
        {
            throw Failure();
        }

        return [.. Texts];
    }

    public void CopyLog() => Console.Error.WriteLine(string.Join('\n', Texts));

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

    [GeneratedRegex(@" (\d+) of \d+ solves done, .* solves/s")]
    private static partial Regex ProgressLine();

    private static double RateOf((double Seconds, double Done)[] marks) =>
        marks.Length < 2 ? double.NaN : (marks[^1].Done - marks[0].Done) / (marks[^1].Seconds - marks[0].Seconds);

    private IEnumerable<(double Seconds, double Done)> Progress()
    {
        foreach ((double seconds, string text) in _lines)
        {
            Match progress = ProgressLine().Match(text);
            if (progress.Success)
            {
                yield return (seconds, double.Parse(progress.Groups[1].Value, null));
            }
        }
    }

    private void NoteMemory()
    {
        _process.Refresh();
        PeakMegabytes = Math.Max(PeakMegabytes, _process.PeakWorkingSet64 / 1e6);
    }

    private void Keep(object sender, DataReceivedEventArgs line) =>
        _lines.Enqueue((_clock.Elapsed.TotalSeconds, line.Data ?? ""));

    private InvalidOperationException Failure() =>
        new($"{_process.StartInfo.FileName} failed:\n{string.Join('\n', Texts)}");
}
