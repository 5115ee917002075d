using System.Diagnostics;
using Akka.Actor;
using Noma.Actors.Wire;
using Noma.Studies;
using Noma.Studies.Experiments;
using Noma.Studies.Plans;
using Noma.Studies.Store;
using Noma.Studies.Work;

namespace Noma.Actors;

/// <summary>Tells the coordinator, through the event stream, that a node's workers are gone.</summary>
internal sealed record NodeGone(Address Node, string How) : INoSerializationVerificationNeeded;

/// <summary>The actor around a <see cref="StudyRun"/>: answers the workers, and tells the monitor what happens.</summary>
internal sealed class Coordinator : ReceiveActor, IWithTimers
{
    private readonly StudyRun _run;
    private readonly IStudyMonitor _monitor;
    private readonly TaskCompletionSource _completion;
    private readonly string _runId = Guid.NewGuid().ToString("N");
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly RateMeter _rate = new();
    private readonly Roster _roster = new();
    private readonly FailureTally _failures = new();
    private readonly HashSet<Address> _refused = [];
    private long _solved;
    private StudyEnded? _ended;

    /// <param name="run">The study. Once <paramref name="completion"/> is set, this actor no longer touches its store.</param>
    /// <param name="monitor">Gets the log.</param>
    /// <param name="completion">Set when the study is done or has failed.</param>
    public Coordinator(StudyRun run, IStudyMonitor monitor, TaskCompletionSource completion)
    {
        (_run, _monitor, _completion) = (run, monitor, completion);
        Receive<WorkRequest>(_ => _ended is not null, _ => Sender.Tell(_ended));
        Receive<WorkRequest>(Answer);
        Receive<ChannelRequest>(request => request.Batch?.Run == _runId, SendChannels);
        Receive<NodeGone>(_ => _ended is null, Dismiss);
        Receive<Tick>(_ => _ended is null, _ => Supervise());
    }

    public ITimerScheduler Timers { get; set; } = null!;

    public static Props Props(StudyRun run, IStudyMonitor monitor, TaskCompletionSource completion) =>
        Akka.Actor.Props.Create(() => new Coordinator(run, monitor, completion));

    protected override void PreStart()
    {
        Context.System.EventStream.Subscribe(Self, typeof(NodeGone));
        Timers.StartPeriodicTimer(nameof(Tick), new Tick(), TimeSpan.Zero, TimeSpan.FromMilliseconds(250));
    }

    /// <summary>A restart would hide a full disk behind a run that never ends, so any error ends the study.</summary>
    protected override bool AroundReceive(Receive receive, object message)
    {
        try
        {
            return base.AroundReceive(receive, message);
        }
        catch (Exception error)
        {
            End(error);
            return true;
        }
    }

    private void Answer(WorkRequest request)
    {
        if ((_roster.Find(request.Worker) ?? Admit(request)) is not { } worker || request.Sequence < worker.Sequence)
        {
            return;
        }

        if (request.Sequence > worker.Sequence)
        {
            (worker.Sequence, worker.Assignment) = (request.Sequence, null);
            if (request.Report?.Batch?.Run == _runId)
            {
                Record(worker, request.Report);
            }
        }

        if (worker.Assignment is not null)
        {
            worker.Actor.Tell(worker.Assignment);
            return;
        }

        // This worker first: that frees what it left undone, for the idle ones too.
        if (_roster.IsActive(worker))
        {
            Offer(worker);
        }
        else
        {
            _run.Dismiss(worker.Id);
        }

        KeepWorkersBusy();
    }

    private WorkerRecord? Admit(WorkRequest request)
    {
        Address node = Sender.Path.Address;
        if (Handshake.Objection(request, _run.Plan.Schemes) is { } reason)
        {
            Sender.Tell(new Refusal { Reason = reason });
            if (_refused.Add(node))
            {
                _monitor.Note($"{Roster.NameOf(node)} was turned away: {reason}");
            }

            return null;
        }

        if (node.HasGlobalScope && !_roster.Has(node))
        {
            _monitor.Note($"{Roster.NameOf(node)} joined");
        }

        return _roster.Add(request.Worker, Sender);
    }

    private void Record(WorkerRecord worker, Report report)
    {
        Outcome[] outcomes = report.ToOutcomes();
        foreach (
            FinishedPoint point in _run.Record(worker.Id, report.Batch.Series, outcomes, worker.SinceAssigned.Elapsed)
        )
        {
            _monitor.Finished(point);
        }

        _solved += outcomes.Length;
        if (report.HasError && _roster.IsActive(worker))
        {
            HandleFailure(
                worker.Node,
                report.Batch.Series,
                report.Batch.Start + outcomes.Length,
                TomlText.Excerpt(report.Error, 600)
            );
        }
    }

    /// <summary>The solve stays undone, so it is handed out again unless this ends the study.</summary>
    private void HandleFailure(Address node, int series, int realization, string error)
    {
        (string item, string name) = (
            $"{_run.Plan.Series[series].Label}, realization {realization},",
            Roster.NameOf(node)
        );
        switch (_failures.Record(series, realization, name, _roster.Active.Any(other => other.Node != node)))
        {
            case Remedy.Retry:
                _monitor.Note($"{item} failed on {name} and will be tried again: {error}");
                break;
            case Remedy.RestNode:
                _roster.Rest(node);
                _monitor.Note(
                    $"{item} keeps failing on {name}, which gets no more work while there are others: {error}"
                );
                break;
            default:
                throw new RunFailedException($"{item} failed {FailureTally.MaxAttempts} times: {error}");
        }
    }

    private void Dismiss(NodeGone gone)
    {
        if (_roster.Remove(gone.Node) is { Length: > 0 } workers)
        {
            _monitor.Note($"{Roster.NameOf(gone.Node)} {gone.How}");
            if (workers.Sum(worker => _run.Dismiss(worker.Id)) is > 0 and var solves)
            {
                _monitor.Note($"reassigning {solves} solve{(solves == 1 ? "" : "s")} of {Roster.NameOf(gone.Node)}");
            }

            KeepWorkersBusy();
        }
    }

    private void KeepWorkersBusy()
    {
        if (_run.IsFinished)
        {
            ShowProgress();
            End(null);
            return;
        }

        foreach (WorkerRecord idle in _roster.Active.Where(worker => worker.Assignment is null))
        {
            if (!Offer(idle))
            {
                return;
            }
        }
    }

    private bool Offer(WorkerRecord worker)
    {
        if (_run.Assign(worker.Id, _roster.Workers.Count, _clock.Elapsed) is not { } lease)
        {
            return false;
        }

        Series series = _run.Plan.Series[lease.Series];
        if (lease.CopiedFrom is not null && _roster.Find(lease.CopiedFrom) is { } slow)
        {
            _monitor.Note(
                $"reassigning {series.Label}, {lease.Range}: slow on {Roster.NameOf(slow.Node)}; the first answer counts"
            );
        }

        Batch batch = new()
        {
            Run = _runId,
            Series = lease.Series,
            Start = lease.Range.Start,
            Count = lease.Range.Count,
        };
        worker.Assignment = new Assignment
        {
            Sequence = worker.Sequence,
            Batch = batch,
            Scheme = series.Scheme.Name,
            Settings = ScenarioText.Of(series.Point.Scenario),
        };
        worker.SinceAssigned.Restart();
        worker.Actor.Tell(worker.Assignment);
        return true;
    }

    private void SendChannels(ChannelRequest request) =>
        Sender.Tell(
            (_roster.Find(request.Worker)?.Feed ?? new ChannelFeed()).Chunk(
                _run.Plan.Series[request.Batch.Series].Point,
                request
            )
        );

    private void Supervise()
    {
        ShowProgress();
        KeepWorkersBusy();
    }

    private void ShowProgress()
    {
        int workers = _roster.Active.Count();
        TimeSpan? left =
            workers > 0 && _run.SecondsOfWork is { } seconds
                ? TimeSpan.FromSeconds(Math.Min(seconds / workers, 1e10))
                : null;
        _monitor.Progress(
            new StudyProgress(
                _run.Done,
                _run.Total,
                _rate.Sample(_clock.Elapsed, _solved),
                left,
                _roster.Nodes,
                workers
            )
        );
    }

    private void End(Exception? error)
    {
        if (_ended is not null)
        {
            return;
        }

        _ended = error is null
            ? new StudyEnded()
            : new StudyEnded { Failure = StorageFault.Describe(error) ?? error.Message };
        foreach (WorkerRecord worker in _roster.Workers)
        {
            worker.Actor.Tell(_ended);
        }

        _ = error is null ? _completion.TrySetResult() : _completion.TrySetException(error);
    }

    private sealed record Tick : INoSerializationVerificationNeeded;
}
