using Noma.Studies.Work;

namespace Noma.Actors;

/// <summary>How far a study has come, how fast it goes and how long it still needs.</summary>
internal sealed class ProgressMeter(StudyRun run, Roster roster)
{
    // Keeps a wild estimate within what a TimeSpan holds.
    private const double MaxSecondsLeft = 1e10;

    private readonly RateMeter _rate = new();

    public StudyProgress Sample(TimeSpan now, long solved)
    {
        int workers = roster.ActiveWorkers;
        TimeSpan? left = null;
        if (workers > 0 && run.SecondsOfWork is { } seconds)
        {
            left = TimeSpan.FromSeconds(Math.Min(seconds / workers, MaxSecondsLeft));
        }

        double solvesPerSecond = _rate.Sample(now, solved);
        return new StudyProgress(
            run.Done,
            run.Total,
            solvesPerSecond,
            left,
            roster.LiveNodes,
            workers,
            run.PredictorDrawsLeft
        );
    }
}
