using System.Diagnostics;
using Akka.Actor;
using Noma.Actors.Wire;
using Noma.Studies;
using Noma.Studies.Plans;
using Noma.Studies.Work;

namespace Noma.Actors;

/// <summary>Takes the workers' reports and hands out their next batches.</summary>
internal sealed class BatchExchange(StudyRun run, Roster roster, BurstLog log, Stopwatch clock)
{
    private readonly string _runId = Guid.NewGuid().ToString("N");
    private readonly string?[] _settingsOfSeries = new string?[run.Plan.Series.Count];
    private readonly FailureTally _failures = new();

    /// <summary>All outcomes that were reported, also those that came twice.</summary>
    public long Solves { get; private set; }

    public void Answer(WorkerRecord worker, WorkRequest request)
    {
        if (request.Sequence <= worker.Sequence)
        {
            if (request.Sequence == worker.Sequence && worker.Assignment is not null)
            {
                worker.Actor.Tell(worker.Assignment);
            }

            return;
        }

        worker.Sequence = request.Sequence;
        worker.Assignment = null;
        if (request.Report?.Batch?.Run == _runId)
        {
            Record(worker, request.Report, request.WorkingSeconds);
        }

        // This worker first: that frees what it left undone, for the idle ones too.
        if (!worker.Node.GetsWork)
        {
            run.Dismiss(worker.Id);
        }
        else if (!Offer(worker))
        {
            roster.AwaitWork(worker);
        }
    }

    public void OfferToIdleWorkers()
    {
        while (roster.FirstIdle is { } idle && Offer(idle)) { }
    }

    public void SendChannels(ChannelRequest request, IActorRef worker)
    {
        if (request.Batch?.Run == _runId)
        {
            ChannelFeed feed = roster.Find(request.Worker)?.Feed ?? new ChannelFeed();
            worker.Tell(feed.Chunk(run.Plan.Series[request.Batch.Series].Point, request));
        }
    }

    private void Record(WorkerRecord worker, Report report, double workingSeconds)
    {
        Outcome[] outcomes = report.ToOutcomes();
        Prediction[] predictions = report.ToPredictions();
        double waitingSeconds = Math.Max(0, worker.SinceAssigned.Elapsed.TotalSeconds - workingSeconds);
        BatchTime time = new(workingSeconds, waitingSeconds);
        run.Record(worker.Id, report.Batch.Series, outcomes, time);
        run.Record(worker.Id, report.Batch.Series, predictions, time);
        Solves += outcomes.Length;
        if (report.HasError && worker.Node.GetsWork)
        {
            int failed = (report.Batch.Start + outcomes.Length + predictions.Length) * report.Batch.BlockSize;
            HandleFailure(worker.Node, report.Batch.Series, failed, FailureText.Clean(report.Error));
        }
    }

    /// <summary>The solve stays undone, so it is handed out again unless this ends the study.</summary>
    private void HandleFailure(NodeRecord node, int series, int realization, string error)
    {
        string item = $"{run.Plan.Series[series].Label}, realization {realization},";
        string cause = FailureText.Cause(error);
        bool othersAreWorking = roster.ActiveWorkers > node.Workers.Count;
        switch (_failures.Record(series, realization, node.Name, othersAreWorking))
        {
            case Remedy.Retry:
                log.Note(
                    "solves failed and will be tried again",
                    $"{item} failed on {node.Name} and will be tried again: {cause}"
                );
                break;
            case Remedy.RestNode:
                roster.Rest(node);
                log.Note(
                    "nodes keep failing, and get no more work while there are others",
                    $"{item} keeps failing on {node.Name}, which gets no more work while there are others: {cause}"
                );
                break;
            default:
                run.Commit();
                throw new RunFailedException($"{item} failed {FailureTally.MaxAttempts} times: {error}")
                {
                    Solve = run.Plan.Series[series].IsPrediction ? null : (run.Plan.Series[series], realization),
                };
        }
    }

    private bool Offer(WorkerRecord worker)
    {
        if (run.Assign(worker.Id, roster.ActiveWorkers, clock.Elapsed) is not { } lease)
        {
            return false;
        }

        Series series = run.Plan.Series[lease.Series];
        if (lease.CopiedFrom is not null && roster.Find(lease.CopiedFrom) is { } slow)
        {
            log.Note(
                "slow batches were handed out again",
                $"reassigning {series.Label}, {lease.Range}: slow on {slow.Node.Name}; the first answer counts"
            );
        }

        Batch batch = new()
        {
            Run = _runId,
            Series = lease.Series,
            Start = lease.Range.Start,
            Count = lease.Range.Count,
            BlockSize = series.BlockSize,
        };
        _settingsOfSeries[lease.Series] ??= ScenarioText.Of(series.Point.Scenario);
        worker.Assignment = new Assignment
        {
            Sequence = worker.Sequence,
            Batch = batch,
            Scheme = series.Scheme.Name,
            Settings = _settingsOfSeries[lease.Series],
            MaxSeconds = run.TimeLimit(worker.Id).TotalSeconds,
        };
        worker.SinceAssigned.Restart();
        worker.Actor.Tell(worker.Assignment);
        return true;
    }
}
