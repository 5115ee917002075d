using Noma.Studies.Work;

namespace Noma.Actors;

/// <summary>Where the coordinator tells what happens.</summary>
internal interface IStudyMonitor
{
    void Note(string line);

    void Finished(FinishedPoint point);

    /// <summary>Called a few times a second.</summary>
    void Progress(StudyProgress progress);
}

internal sealed record StudyProgress(
    long Done,
    long Total,
    double SolvesPerSecond,
    TimeSpan? Left,
    int Nodes,
    int Workers,
    long PredictorDrawsLeft
);
