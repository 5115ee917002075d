using System.Diagnostics;
using Noma.Actors;
using Noma.Studies;
using Noma.Studies.Work;

namespace Noma.Hosting;

/// <summary>The coordinator's log as plain lines.</summary>
internal sealed class LogMonitor : IStudyMonitor
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan IdleInterval = TimeSpan.FromSeconds(10);

    private readonly Stopwatch _sinceLine = Stopwatch.StartNew();
    private bool _saidWaiting;

    public void Note(string line) => Log.Line(line);

    public void Finished(FinishedPoint point) => Log.Line(Wording.Of(point));

    public void Progress(StudyProgress progress)
    {
        bool waiting = progress.Workers == 0 && (progress.Done < progress.Total || progress.PredictorDrawsLeft > 0);
        if (_sinceLine.Elapsed < TimeBetweenLines(waiting))
        {
            return;
        }

        _saidWaiting = waiting;
        _sinceLine.Restart();
        string activity = waiting ? "waiting for nodes" : Activity(progress);
        Log.Line($"{progress.Done} of {progress.Total} solves done, {activity}{Wording.OfPredictor(progress)}");
    }

    private static string Activity(StudyProgress progress)
    {
        string timeLeft = progress.Left is { } left ? Wording.Of(left) : "unknown time";
        string nodes = Plural.Of(progress.Nodes, "node");
        string workers = Plural.Of(progress.Workers, "worker");
        return $"{progress.SolvesPerSecond:0.##} solves/s, {timeLeft} left, {nodes}, {workers}";
    }

    /// <summary>A wait for nodes is reported soon, and then seldom.</summary>
    private TimeSpan TimeBetweenLines(bool waiting)
    {
        if (!waiting)
        {
            return Interval;
        }

        return _saidWaiting ? IdleInterval : Interval / 2;
    }
}
