using System.Diagnostics;
using Noma.Actors;
using Noma.Studies;
using Noma.Studies.Work;

namespace Noma.Hosting;

/// <summary>The coordinator's log as plain lines.</summary>
internal sealed class LogMonitor : IStudyMonitor
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(3),
        IdleInterval = TimeSpan.FromSeconds(10);

    private readonly Stopwatch _sinceLine = Stopwatch.StartNew();
    private bool _saidWaiting;

    public void Note(string line) => Log.Line(line);

    public void Finished(FinishedPoint point) => Log.Line(Wording.Of(point));

    public void Progress(StudyProgress progress)
    {
        bool waiting = progress.Workers == 0 && progress.Done < progress.Total;
        if (
            _sinceLine.Elapsed
            < (
                !waiting ? Interval
                : _saidWaiting ? IdleInterval
                : Interval / 2
            )
        )
        {
            return;
        }

        _saidWaiting = waiting;
        _sinceLine.Restart();
        string done = $"{progress.Done} of {progress.Total} solves done";
        Log.Line(
            waiting
                ? $"{done}, waiting for nodes"
                : $"{done}, {progress.SolvesPerSecond:0.##} solves/s, {(progress.Left is { } left ? Wording.Of(left) : "unknown time")} left, "
                    + $"{Plural.Of(progress.Nodes, "node")}, {Plural.Of(progress.Workers, "worker")}"
        );
    }
}
