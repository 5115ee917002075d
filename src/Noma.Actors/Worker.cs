using System.Numerics;
using System.Runtime.InteropServices;
using Akka.Actor;
using Noma.Actors.Wire;
using Noma.Core.Schemes;
using Noma.Studies.Plans;

namespace Noma.Actors;

/// <summary>Pulls one batch at a time and solves it on a thread of its own, which leaves the thread pool to the heartbeats.</summary>
internal sealed class Worker : ReceiveActor, IWithTimers, IDisposable
{
    private static readonly TimeSpan Retry = TimeSpan.FromSeconds(2);

    private readonly IActorRef _coordinator;
    private readonly SchemeCatalog _catalog;
    private readonly WorkRequest _introduction;
    private readonly CancellationTokenSource _stopping = new();
    private long _sequence;
    private IWireMessage? _question;
    private Job? _job;

    // Kept from batch to batch: large arrays pile up for long before they are collected.
    private Complex[] _channels = [];

    /// <param name="coordinator">The coordinator, or its proxy.</param>
    /// <param name="catalog">The schemes that this process has.</param>
    /// <param name="ended">Gets the <see cref="StudyEnded"/> or <see cref="Refusal"/> that ends the work.</param>
    public Worker(IActorRef coordinator, SchemeCatalog catalog, TaskCompletionSource<IWireMessage> ended)
    {
        (_coordinator, _catalog) = (coordinator, catalog);
        _introduction = Handshake.Introduce(Guid.NewGuid().ToString("N"), catalog);
        Receive<Assignment>(assignment => _question is WorkRequest && assignment.Sequence == _sequence, Accept);
        Receive<ChannelChunk>(
            chunk =>
                _question is ChannelRequest asked && asked.Batch.Equals(chunk.Batch) && asked.Offset == chunk.Offset,
            Collect
        );
        Receive<Solved>(solved => RequestWork(solved.Report));
        Receive<AskAgain>(_ => _question is not null, _ => Ask(_question!));
        Receive<IWireMessage>(
            message => message is StudyEnded or Refusal,
            message =>
            {
                ended.TrySetResult(message);
                Context.Stop(Self);
            }
        );
        ReceiveAny(_ =>
        { /* The answer to a repeated question. */
        });
    }

    public ITimerScheduler Timers { get; set; } = null!;

    public void Dispose() => _stopping.Dispose();

    protected override void PreStart() => RequestWork(null);

    protected override void PostStop() => _stopping.Cancel();

    private void RequestWork(Report? report)
    {
        WorkRequest request = _introduction.Clone();
        (request.Sequence, request.Report) = (++_sequence, report);
        Ask(request);
    }

    private void Ask(IWireMessage question)
    {
        _question = question;
        _coordinator.Tell(question);
        Timers.StartSingleTimer(nameof(AskAgain), new AskAgain(), Retry);
    }

    private void Accept(Assignment assignment)
    {
        Scenario scenario =
            _job?.Assignment.Settings == assignment.Settings ? _job.Scenario : Scenario.FromText(assignment.Settings);
        _job = new Job(
            assignment,
            scenario,
            scenario.ReadsFile ? assignment.Batch.Count * scenario.Users * scenario.Network.Antennas : 0
        );
        _channels = _channels.Length < _job.FileEntries ? new Complex[_job.FileEntries] : _channels;
        FetchFromOrSolve(0);
    }

    private void Collect(ChannelChunk chunk)
    {
        ReadOnlySpan<Complex> entries = MemoryMarshal.Cast<byte, Complex>(chunk.Entries.Span);
        entries.CopyTo(_channels.AsSpan(chunk.Offset));
        FetchFromOrSolve(chunk.Offset + entries.Length);
    }

    private void FetchFromOrSolve(int offset)
    {
        (Assignment assignment, Scenario scenario, int fileEntries) = _job!;
        if (offset < fileEntries)
        {
            Ask(
                new ChannelRequest
                {
                    Worker = _introduction.Worker,
                    Batch = assignment.Batch,
                    Offset = offset,
                }
            );
            return;
        }

        _question = null;
        (IActorRef self, Scheme scheme, Complex[] channels, CancellationToken stopping) = (
            Self,
            _catalog.Find(assignment.Scheme)!,
            _channels,
            _stopping.Token
        );

        // In the background, so that a solve that never ends cannot keep the process alive.
        new Thread(() =>
            self.Tell(new Solved(BatchSolver.Solve(assignment.Batch, scheme, scenario, channels, stopping)))
        )
        {
            IsBackground = true,
            Name = "solver",
        }.Start();
    }

    private sealed record Job(Assignment Assignment, Scenario Scenario, int FileEntries);

    private sealed record Solved(Report Report) : INoSerializationVerificationNeeded;

    private sealed record AskAgain : INoSerializationVerificationNeeded;
}
