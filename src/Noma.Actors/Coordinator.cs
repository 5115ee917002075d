using System.Diagnostics;
using Akka.Actor;
using Noma.Actors.Wire;
using Noma.Core.Schemes;
using Noma.Studies;
using Noma.Studies.Store;
using Noma.Studies.Work;

namespace Noma.Actors;

/// <summary>How nodes get to a coordinator.</summary>
/// <param name="Reception">Knows which of them are there.</param>
/// <param name="IsPrivate">Whether the link to them is private enough to send scripts.</param>
internal sealed record NodeAccess(IActorRef Reception, bool IsPrivate);

/// <summary>The actor around a <see cref="StudyRun"/>: answers the workers, and reports to the monitor.</summary>
internal sealed class Coordinator : UntypedActor, IWithTimers
{
    private readonly StudyRun _run;
    private readonly IStudyMonitor _monitor;
    private readonly TaskCompletionSource _completion;
    private readonly IActorRef _reception;
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly Roster _roster = new();
    private readonly HashSet<Address> _refused = [];
    private readonly BurstLog _log;
    private readonly BatchExchange _batches;
    private readonly ScriptFeed _scripts;
    private readonly ProgressMeter _progress;
    private bool _isCommitQueued;
    private StudyEnded? _ended;

    /// <param name="run">The study. Once <paramref name="completion"/> is set, its store is left alone.</param>
    /// <param name="monitor">Gets the log.</param>
    /// <param name="completion">Set when the study is done or has failed.</param>
    /// <param name="nodes">Null where all workers are in this process.</param>
    public Coordinator(StudyRun run, IStudyMonitor monitor, TaskCompletionSource completion, NodeAccess? nodes)
    {
        _scripts = new ScriptFeed(run.Plan.Schemes, nodes?.IsPrivate ?? false);
        _run = run;
        _monitor = monitor;
        _completion = completion;
        _reception = nodes?.Reception ?? ActorRefs.Nobody;
        _log = new BurstLog(monitor.Note, () => _clock.Elapsed);
        _batches = new BatchExchange(run, _roster, _log, _clock);
        _progress = new ProgressMeter(run, _roster);
    }

    public ITimerScheduler Timers { get; set; } = null!;

    public static Props Props(
        StudyRun run,
        IStudyMonitor monitor,
        TaskCompletionSource completion,
        NodeAccess? nodes = null
    ) => Akka.Actor.Props.Create(() => new Coordinator(run, monitor, completion, nodes));

    protected override void PreStart() =>
        Timers.StartPeriodicTimer(nameof(Tick), new Tick(), TimeSpan.Zero, TimeSpan.FromMilliseconds(250));

    // A ReceiveActor would compile its handlers as it starts, which a short run feels.
    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case WorkRequest { Presence: not null } request:
                Greet(request);
                break;
            case WorkRequest when _ended is not null:
                Sender.Tell(_ended);
                break;
            case WorkRequest { Script: not null } request:
                Sender.Tell(_scripts.Answer(request));
                break;
            case WorkRequest request:
                Answer(request);
                break;
            case ChannelRequest request:
                _batches.SendChannels(request, Sender);
                break;
            case NodeNews news when _ended is null:
                Follow(news);
                break;
            case CommitNow when _ended is null:
                CommitAsQueued();
                break;
            case Tick when _ended is null:
                Supervise();
                break;
        }
    }

    protected override void PostStop()
    {
        if (_ended is null)
        {
            _log.TellAllSums();
            _run.Commit();
        }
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

    /// <summary>A node's first word comes here, since here a seed of any release can turn it away.</summary>
    private void Greet(WorkRequest request)
    {
        if (Handshake.Objection(request, schemes: []) is { } reason)
        {
            Refuse($"node {request.Presence.Name}", reason);
            return;
        }

        _reception.Tell(new Greeting(request.Presence, Link: Sender, Coordinator: Self));
    }

    private void Answer(WorkRequest request)
    {
        if ((_roster.Find(request.Worker) ?? Admit(request)) is { } worker)
        {
            _batches.Answer(worker, request);
            if (_run.IsCommitFull)
            {
                Commit();
            }

            CarryOn();
        }
    }

    private WorkerRecord? Admit(WorkRequest request)
    {
        Address address = Sender.Path.Address;
        NodeRecord? node = _roster.Find(address);
        if (Handshake.Objection(request, [.. _run.Plan.Schemes, Predictor.Instance]) is { } reason)
        {
            Refuse(node?.Name ?? $"node {address.Host}:{address.Port}", reason);
            return null;
        }

        // It was downed, and the reception has it start anew.
        if (node is null)
        {
            return null;
        }

        if (address.HasGlobalScope && node.Workers.Count == 0)
        {
            _log.Note("nodes joined", $"{node.Name} joined{(node.DialsOut ? ", dialling out" : "")}");
        }

        return _roster.Add(request.Worker, Sender, node);
    }

    private void Refuse(string name, string reason)
    {
        Sender.Tell(new Refusal { Reason = reason });
        if (_refused.Add(Sender.Path.Address))
        {
            _log.Note("nodes were turned away", $"{name} was turned away: {reason}");
        }
    }

    private void Follow(NodeNews news)
    {
        NodeRecord? node = _roster.Find(news.Node);
        switch (news)
        {
            case NodeNews.Came came:
                _roster.Add(came.Node, new NodeRecord($"node {came.Name}", came.DialsOut));
                break;
            case NodeNews.Lost when node is not null:
                TakeWorkFrom(node, "was lost: it does not answer", "nodes were lost; reassigning their solves");
                break;
            case NodeNews.Back when node is not null:
                _roster.Revive(node);
                NoteIfItJoined(node, "nodes are back", $"{node.Name} is back");
                break;
            case NodeNews.Left when node is not null:
                TakeWorkFrom(node, "left", "nodes left");
                _roster.Remove(news.Node);
                break;
            case NodeNews.Downed when node is not null:
                NoteIfItJoined(node, "nodes were downed", $"{node.Name} was downed; if it is alive, it will join anew");
                _roster.Remove(news.Node);
                break;
        }

        CarryOn();
    }

    private void TakeWorkFrom(NodeRecord node, string what, string kind)
    {
        _roster.Lose(node);
        int solves = node.Workers.Sum(worker => _run.Dismiss(worker.Id));
        string[] reassigning = solves > 0 ? [$"reassigning {Plural.Of(solves, "solve")} of {node.Name}"] : [];
        NoteIfItJoined(node, kind, [$"{node.Name} {what}", .. reassigning]);
    }

    private void NoteIfItJoined(NodeRecord node, string kind, params string[] lines)
    {
        if (node.Workers.Count > 0)
        {
            _log.Note(kind, lines);
        }
    }

    private void CarryOn()
    {
        if (_run.IsFinished)
        {
            ShowProgress();
            End(null);
            return;
        }

        _batches.OfferToIdleWorkers();

        // It queues behind the reports that are waiting, so the busier the seed, the more batches share a commit.
        if (_run.NeedsCommit && !_isCommitQueued)
        {
            _isCommitQueued = true;
            Self.Tell(new CommitNow());
        }
    }

    private void CommitAsQueued()
    {
        _isCommitQueued = false;
        Commit();
        CarryOn();
    }

    private void Commit()
    {
        foreach (FinishedPoint point in _run.Commit())
        {
            _monitor.Finished(point);
        }

        if (_run.TakeHint() is { } hint && !_run.IsFinished)
        {
            _monitor.Note($"note: {hint}");
        }
    }

    private void Supervise()
    {
        _log.TellSumsDue();
        ShowProgress();
        CarryOn();
    }

    private void ShowProgress() => _monitor.Progress(_progress.Sample(_clock.Elapsed, _batches.Solves));

    private void End(Exception? error)
    {
        if (_ended is not null)
        {
            return;
        }

        _ended = error is null ? new StudyEnded() : new StudyEnded { Failure = Describe(error) };
        _log.TellAllSums();
        _reception.Tell(_ended);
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

    private static string Describe(Exception error) =>
        error is RunFailedException ? error.Message : StorageFault.Describe(error) ?? FailureText.OfUnexpected(error);

    private sealed record Tick : INoSerializationVerificationNeeded;

    private sealed record CommitNow : INoSerializationVerificationNeeded;
}
