using System.Collections.Concurrent;
using System.Diagnostics;
using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Noma.Core;
using Noma.Core.Schemes;

namespace Noma.Studies.Work;

/// <summary>Consecutive realizations of one scheme under one setting.</summary>
/// <param name="Scheme">What solves them.</param>
/// <param name="Scenario">The settings.</param>
/// <param name="Range">Which realizations.</param>
/// <param name="FileChannels">Where the scenario reads a file: each realization's K × N entries, by column.</param>
/// <param name="TimeLimit">A batch that takes longer is returned in part, so that little can be lost with it.</param>
internal sealed record BatchJob(
    Scheme Scheme,
    Scenario Scenario,
    RealizationRange Range,
    ReadOnlyMemory<Complex> FileChannels,
    TimeSpan TimeLimit
);

/// <summary>The outcomes of a batch's first realizations, and why the one after them threw, if it did.</summary>
internal sealed record BatchResult(IReadOnlyList<Outcome> Outcomes, string? Error);

internal interface IBatchSolver : IDisposable
{
    /// <summary>Returns at once. <paramref name="done"/> is called on another thread.</summary>
    void Start(BatchJob job, Action<BatchResult> done);
}

/// <summary>
/// Solves one worker's batches on a thread of its own, which leaves the thread pool to the heartbeats.
/// Disposing it cancels the solve under way; the thread then disposes of its solvers and ends.
/// </summary>
internal sealed class BatchSolver : IBatchSolver
{
    private readonly BlockingCollection<(BatchJob Job, Action<BatchResult> Done)> _queue = [];
    private readonly CancellationTokenSource _cancel = new();

    // In the background, so that a solve that never ends cannot keep the process alive.
    public BatchSolver() => new Thread(Work) { IsBackground = true, Name = "solver" }.Start();

    public void Start(BatchJob job, Action<BatchResult> done) => _queue.Add((job, done));

    public void Dispose()
    {
        _cancel.Cancel();
        _queue.CompleteAdding();
    }

    private void Work()
    {
        using Simulator simulator = new();
        foreach ((BatchJob job, Action<BatchResult> done) in _queue.GetConsumingEnumerable())
        {
            BatchResult result = Solve(simulator, job);
            if (!_cancel.IsCancellationRequested)
            {
                done(result);
            }
        }
    }

    private BatchResult Solve(Simulator simulator, BatchJob job)
    {
        List<Outcome> outcomes = [];
        Stopwatch batchTime = Stopwatch.StartNew();
        try
        {
            do
            {
                TimeSpan started = batchTime.Elapsed;
                int realization = job.Range.Start + outcomes.Count;
                Matrix<Complex>? channels = FileChannels(job, outcomes.Count);
                Trial trial = simulator.Run(job.Scheme, job.Scenario, realization, channels, _cancel.Token);
                outcomes.Add(Outcome.Of(realization, trial.Solution, batchTime.Elapsed - started));
            } while (
                outcomes.Count < job.Range.Count
                && batchTime.Elapsed < job.TimeLimit
                && !_cancel.IsCancellationRequested
            );

            return new BatchResult(outcomes, null);
        }
        catch (Exception error)
        {
            return new BatchResult(outcomes, FailureText.Of(error));
        }
    }

    private static Matrix<Complex>? FileChannels(BatchJob job, int index)
    {
        if (!job.Scenario.ReadsFile)
        {
            return null;
        }

        int users = job.Scenario.Users;
        int antennas = job.Scenario.Network.Antennas;
        Complex[] entries = job.FileChannels.Slice(index * users * antennas, users * antennas).ToArray();
        return Matrix<Complex>.Build.Dense(users, antennas, entries);
    }
}
