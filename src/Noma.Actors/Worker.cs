using System.Diagnostics;
using System.Numerics;
using System.Runtime.InteropServices;
using Akka.Actor;
using Noma.Actors.Wire;
using Noma.Core;
using Noma.Core.Schemes;
using Noma.Studies.Plans;
using Noma.Studies.Work;

namespace Noma.Actors;

/// <summary>Pulls one batch at a time, fetches its channels if they come from a file, and has it solved.</summary>
internal sealed class Worker : Asker
{
    private readonly SchemeCatalog _catalog;
    private readonly ScenarioCache _scenarios;
    private readonly WorkRequest _introduction;
    private readonly IBatchSolver _solver;
    private readonly Stopwatch _working = new();
    private long _sequence;
    private Job? _job;

    // Kept from batch to batch: large arrays pile up for long before they are collected.
    private Complex[] _channels = [];

    /// <param name="coordinator">The coordinator, or its proxy.</param>
    /// <param name="catalog">The schemes that this process has.</param>
    /// <param name="scenarios">Shared by its workers.</param>
    /// <param name="ended">Gets the <see cref="StudyEnded"/> or <see cref="Refusal"/> that ends the work.</param>
    /// <param name="openSolver">Makes this worker's solver.</param>
    public Worker(
        IActorRef coordinator,
        SchemeCatalog catalog,
        ScenarioCache scenarios,
        TaskCompletionSource<IWireMessage> ended,
        Func<IBatchSolver> openSolver
    )
        : base(coordinator, ended)
    {
        _catalog = catalog;
        _scenarios = scenarios;
        _solver = openSolver();
        _introduction = Handshake.Introduce(Guid.NewGuid().ToString("N"), catalog);
    }

    protected override void PreStart()
    {
        base.PreStart();
        RequestWork(null);
    }

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case Assignment assignment when Question is WorkRequest && assignment.Sequence == _sequence:
                Accept(assignment);
                break;
            case ChannelChunk chunk when IsAwaited(chunk):
                Collect(chunk);
                break;
            case Solved solved:
                RequestWork(solved.Report);
                break;
            default:
                base.OnReceive(message);
                break;
        }
    }

    protected override void PostStop() => _solver.Dispose();

    private void RequestWork(Report? report)
    {
        _sequence++;
        WorkRequest request = _introduction.Clone();
        request.Sequence = _sequence;
        request.Report = report;
        request.WorkingSeconds = _working.Elapsed.TotalSeconds;

        // Batches are long where the seed is the limit, and copies of their reports would swamp it.
        Ask(request, patience: 2 * _working.Elapsed);
    }

    private void Accept(Assignment assignment)
    {
        _working.Restart();
        Scenario scenario = _scenarios.Of(assignment.Settings);
        int entriesOfDraw = scenario.ReadsFile ? scenario.Users * scenario.Network.Antennas : 0;
        int fileEntries = assignment.Batch.Realizations.Count * entriesOfDraw;
        _job = new Job(assignment, scenario, fileEntries);
        if (_channels.Length < fileEntries)
        {
            _channels = new Complex[fileEntries];
        }

        FetchFromOrSolve(0);
    }

    private bool IsAwaited(ChannelChunk chunk) =>
        Question is ChannelRequest asked && asked.Batch.Equals(chunk.Batch) && asked.Offset == chunk.Offset;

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

        Question = null;
        IActorRef self = Self;
        RealizationRange range = new(batch.Start, batch.Start + batch.Count);
        TimeSpan timeLimit = TimeSpan.FromSeconds(assignment.MaxSeconds);
        Scheme scheme = _catalog.Find(assignment.Scheme) ?? Predictor.Instance;
        BatchJob job = new(scheme, scenario, range, _channels, timeLimit) { BlockSize = batch.BlockSize };
        _solver.Start(job, result => self.Tell(new Solved(Report.Of(batch, result))));
    }

    private sealed record Job(Assignment Assignment, Scenario Scenario, int FileEntries);

    private sealed record Solved(Report Report) : INoSerializationVerificationNeeded;
}
