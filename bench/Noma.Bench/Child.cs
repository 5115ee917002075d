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

    /// <summary>
    /// Solves per second between the coordinator's second and last progress lines, which leaves out start-up.
    /// </summary>
    public double SteadyRate
    {
        get
        {
            List<(double Seconds, double Done)> marks = [];
            foreach ((double seconds, string text) in _lines)
            {
                Match progress = ProgressLine().Match(text);
                if (progress.Success)
                {
                    marks.Add((seconds, double.Parse(progress.Groups[1].Value, null)));
                }
            }

            if (marks.Count <= 2)
            {
                return double.NaN;
            }

            return (marks[^1].Done - marks[1].Done) / (marks[^1].Seconds - marks[1].Seconds);
        }
    }

    private IEnumerable<string> Texts => _lines.Select(line => line.Text);

    /// <summary>One of our programs, from beside this one.</summary>
    public static Child Of(string assembly, params string[] args) =>
        new("dotnet", [Path.Combine(AppContext.BaseDirectory, assembly + ".dll"), .. args]);

    public double SecondsBetween(string first, string last) =>
        _lines.Last(line => line.Text.Contains(last, StringComparison.Ordinal)).Seconds
        - _lines.First(line => line.Text.Contains(first, StringComparison.Ordinal)).Seconds;

    public string SeedAddress()
    {
        while (!_process.HasExited)
        {
            string? listening = Texts.FirstOrDefault(text => text.Contains("--seed ", StringComparison.Ordinal));
            if (listening is not null)
            {
                return listening.Split(' ')[^1];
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
                _process.Refresh();
                PeakMegabytes = Math.Max(PeakMegabytes, _process.PeakWorkingSet64 / 1e6);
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

    public void Dispose()
    {
        _process.Kill();
        _process.Dispose();
    }

    [GeneratedRegex(@" (\d+) of \d+ solves done, .* solves/s")]
    private static partial Regex ProgressLine();

    private void Keep(object sender, DataReceivedEventArgs line) =>
        _lines.Enqueue((_clock.Elapsed.TotalSeconds, line.Data ?? ""));

    private InvalidOperationException Failure() =>
        new($"{_process.StartInfo.FileName} failed:\n{string.Join('\n', Texts)}");
}
