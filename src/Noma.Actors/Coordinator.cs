using System.Diagnostics;
using Akka.Actor;
using Noma.Actors.Wire;
using Noma.Studies;
using Noma.Studies.Plans;
using Noma.Studies.Store;
using Noma.Studies.Work;

namespace Noma.Actors;

/// <summary>The actor around a <see cref="StudyRun"/>: answers the workers, and reports to the monitor.</summary>
internal sealed class Coordinator : ReceiveActor, IWithTimers
{
    private readonly StudyRun _run;
    private readonly IStudyMonitor _monitor;
    private readonly TaskCompletionSource _completion;
    private readonly string _runId = Guid.NewGuid().ToString("N");
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly ProgressMeter _progress;
    private readonly Roster _roster = new();
    private readonly FailureTally _failures = new();
    private readonly HashSet<Address> _refused = [];
    private StudyEnded? _ended;

    /// <param name="run">The study. Once <paramref name="completion"/> is set, its store is left alone.</param>
    /// <param name="monitor">Gets the log.</param>
    /// <param name="completion">Set when the study is done or has failed.</param>
    /// <param name="maySendScripts">Whether the link to the nodes is private enough for that.</param>
    public Coordinator(StudyRun run, IStudyMonitor monitor, TaskCompletionSource completion, bool maySendScripts)
    {
        ScriptFeed scripts = new(run.Plan.Schemes, maySendScripts);
        _run = run;
        _monitor = monitor;
        _completion = completion;
        _progress = new ProgressMeter(run, _roster);
        Receive<WorkRequest>(_ => _ended is not null, _ => Sender.Tell(_ended));
        Receive<WorkRequest>(request => request.Script is not null, request => Sender.Tell(scripts.Answer(request)));
        Receive<WorkRequest>(Answer);
        Receive<ChannelRequest>(request => request.Batch?.Run == _runId, SendChannels);
        Receive<NodeGone>(_ => _ended is null, Dismiss);
        Receive<Tick>(_ => _ended is null, _ => Supervise());
    }

    public ITimerScheduler Timers { get; set; } = null!;

    public static Props Props(
        StudyRun run,
        IStudyMonitor monitor,
        TaskCompletionSource completion,
        bool maySendScripts = false
    ) => Akka.Actor.Props.Create(() => new Coordinator(run, monitor, completion, maySendScripts));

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
        WorkerRecord? worker = _roster.Find(request.Worker) ?? Admit(request);
        if (worker is null || request.Sequence < worker.Sequence)
        {
            return;
        }

        if (request.Sequence > worker.Sequence)
        {
            worker.Sequence = request.Sequence;
            worker.Assignment = null;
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
        TimeSpan roundTrip = worker.SinceAssigned.Elapsed;
        foreach (FinishedPoint point in _run.Record(worker.Id, report.Batch.Series, outcomes, roundTrip))
        {
            _monitor.Finished(point);
        }

        _progress.AddSolves(outcomes.Length);
        if (report.HasError && _roster.IsActive(worker))
        {
            int failed = report.Batch.Start + outcomes.Length;
            HandleFailure(worker.Node, report.Batch.Series, failed, FailureText.Clean(report.Error));
        }
    }

    /// <summary>The solve stays undone, so it is handed out again unless this ends the study.</summary>
    private void HandleFailure(Address node, int series, int realization, string error)
    {
        string item = $"{_run.Plan.Series[series].Label}, realization {realization},";
        string name = Roster.NameOf(node);
        string cause = FailureText.Cause(error);
        bool othersAreWorking = _roster.Active.Any(other => other.Node != node);
        switch (_failures.Record(series, realization, name, othersAreWorking))
        {
            case Remedy.Retry:
                _monitor.Note($"{item} failed on {name} and will be tried again: {cause}");
                break;
            case Remedy.RestNode:
                _roster.Rest(node);
                _monitor.Note(
                    $"{item} keeps failing on {name}, which gets no more work while there are others: {cause}"
                );
                break;
            default:
                throw new RunFailedException($"{item} failed {FailureTally.MaxAttempts} times: {error}")
                {
                    Solve = (_run.Plan.Series[series], realization),
                };
        }
    }

    private void Dismiss(NodeGone gone)
    {
        WorkerRecord[] workers = _roster.Remove(gone.Node);
        if (workers.Length == 0)
        {
            return;
        }

        string name = Roster.NameOf(gone.Node);
        _monitor.Note($"{name} {gone.How}");
        int solves = workers.Sum(worker => _run.Dismiss(worker.Id));
        if (solves > 0)
        {
            _monitor.Note($"reassigning {Plural.Of(solves, "solve")} of {name}");
        }

        KeepWorkersBusy();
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
            string name = Roster.NameOf(slow.Node);
            _monitor.Note($"reassigning {series.Label}, {lease.Range}: slow on {name}; the first answer counts");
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

    private void SendChannels(ChannelRequest request)
    {
        ChannelFeed feed = _roster.Find(request.Worker)?.Feed ?? new ChannelFeed();
        Point point = _run.Plan.Series[request.Batch.Series].Point;
        Sender.Tell(feed.Chunk(point, request));
    }

    private void Supervise()
    {
        ShowProgress();
        KeepWorkersBusy();
    }

    private void ShowProgress() => _monitor.Progress(_progress.Sample(_clock.Elapsed));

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

        if (error is null)
        {
            _completion.TrySetResult();
        }
        else
        {
            _completion.TrySetException(error);
        }
    }

    private sealed record Tick : INoSerializationVerificationNeeded;
}
