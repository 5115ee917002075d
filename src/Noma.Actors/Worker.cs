using System.Numerics;
using System.Runtime.InteropServices;
using Akka.Actor;
using Noma.Actors.Wire;
using Noma.Core;
using Noma.Studies.Plans;
using Noma.Studies.Work;

namespace Noma.Actors;

/// <summary>Pulls one batch at a time, fetches its channels if they come from a file, and has it solved.</summary>
internal sealed class Worker : ReceiveActor, IWithTimers, IDisposable
{
    private static readonly TimeSpan Retry = TimeSpan.FromSeconds(2);

    private readonly IActorRef _coordinator;
    private readonly SchemeCatalog _catalog;
    private readonly WorkRequest _introduction;
    private readonly BatchSolver _solver = new();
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
        _coordinator = coordinator;
        _catalog = catalog;
        _introduction = Handshake.Introduce(Guid.NewGuid().ToString("N"), catalog);
        Receive<Assignment>(assignment => _question is WorkRequest && assignment.Sequence == _sequence, Accept);
        Receive<ChannelChunk>(IsAwaited, Collect);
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

        // The answer to a repeated question.
        ReceiveAny(_ => { });
    }

    public ITimerScheduler Timers { get; set; } = null!;

    public void Dispose() => _solver.Dispose();

    protected override void PreStart() => RequestWork(null);

    protected override void PostStop() => Dispose();

    private void RequestWork(Report? report)
    {
        _sequence++;
        WorkRequest request = _introduction.Clone();
        request.Sequence = _sequence;
        request.Report = report;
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
            _job?.Assignment.Settings == assignment.Settings ? _job.Scenario : ScenarioText.Parse(assignment.Settings);
        int fileEntries = scenario.ReadsFile ? assignment.Batch.Count * scenario.Users * scenario.Network.Antennas : 0;
        _job = new Job(assignment, scenario, fileEntries);
        if (_channels.Length < fileEntries)
        {
            _channels = new Complex[fileEntries];
        }

        FetchFromOrSolve(0);
    }

    private bool IsAwaited(ChannelChunk chunk) =>
        _question is ChannelRequest asked && asked.Batch.Equals(chunk.Batch) && asked.Offset == chunk.Offset;

    private void Collect(ChannelChunk chunk)
    {
        ReadOnlySpan<Complex> entries = MemoryMarshal.Cast<byte, Complex>(chunk.Entries.Span);
        entries.CopyTo(_channels.AsSpan(chunk.Offset));
        FetchFromOrSolve(chunk.Offset + entries.Length);
    }

    private void FetchFromOrSolve(int offset)
    {
        (Assignment assignment, Scenario scenario, int fileEntries) = _job!;
        Batch batch = assignment.Batch;
        if (offset < fileEntries)
        {
            Ask(
                new ChannelRequest
                {
                    Worker = _introduction.Worker,
                    Batch = batch,
                    Offset = offset,
                }
            );
            return;
        }

        _question = null;
        IActorRef self = Self;
        RealizationRange range = new(batch.Start, batch.Start + batch.Count);
        BatchJob job = new(_catalog.Find(assignment.Scheme)!, scenario, range, _channels);
        _solver.Start(job, result => self.Tell(new Solved(Report.Of(batch, result))));
    }

    private sealed record Job(Assignment Assignment, Scenario Scenario, int FileEntries);

    private sealed record Solved(Report Report) : INoSerializationVerificationNeeded;

    private sealed record AskAgain : INoSerializationVerificationNeeded;
}
