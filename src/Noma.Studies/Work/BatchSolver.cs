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
/// <param name="Range">Which realizations, or blocks of them.</param>
/// <param name="FileChannels">Where the scenario reads a file: each realization's K × N entries, by column.</param>
/// <param name="TimeLimit">A batch that takes longer is returned in part, so that little can be lost with it.</param>
internal sealed record BatchJob(
    Scheme Scheme,
    Scenario Scenario,
    RealizationRange Range,
    ReadOnlyMemory<Complex> FileChannels,
    TimeSpan TimeLimit
)
{
    /// <inheritdoc cref="Plans.Series.BlockSize"/>
    public int BlockSize { get; init; } = 1;
}

/// <summary>The outcomes of a batch's first realizations, and why the one after them threw, if it did.</summary>
internal sealed record BatchResult(IReadOnlyList<Outcome> Outcomes, string? Error)
{
    /// <summary>What the predictor gives in place of outcomes.</summary>
    public IReadOnlyList<Prediction> Predictions { get; init; } = [];
}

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
        List<Prediction> predictions = [];
        Stopwatch batchTime = Stopwatch.StartNew();
        string? error = null;
        try
        {
            int next = job.Range.Start;
            do
            {
                if (job.Scheme is Predictor)
                {
                    predictions.Add(Predict(job, next));
                }
                else
                {
                    outcomes.Add(Solve(simulator, job, next));
                }

                next++;
            } while (next < job.Range.End && batchTime.Elapsed < job.TimeLimit && !_cancel.IsCancellationRequested);
        }
        catch (Exception failure)
        {
            error = FailureText.Of(failure);
        }

        return new BatchResult(outcomes, error) { Predictions = predictions };
    }

    private Outcome Solve(Simulator simulator, BatchJob job, int realization)
    {
        long started = Stopwatch.GetTimestamp();
        Matrix<Complex>? channels = FileChannels(job, realization);
        Trial trial = simulator.Run(job.Scheme, job.Scenario, realization, channels, _cancel.Token);
        return Outcome.Of(realization, trial.Solution, Stopwatch.GetElapsedTime(started));
    }

    private Prediction Predict(BatchJob job, int block)
    {
        double[] means = new double[Predictor.Values];
        foreach (int realization in Enumerable.Range(block * job.BlockSize, job.BlockSize))
        {
            _cancel.Token.ThrowIfCancellationRequested();
            double[] values = Predictor.Of(job.Scenario, realization, FileChannels(job, realization));
            for (int i = 0; i < means.Length; i++)
            {
                means[i] += values[i] / job.BlockSize;
            }
        }

        return new Prediction(block, means);
    }

    private static Matrix<Complex>? FileChannels(BatchJob job, int realization)
    {
        if (!job.Scenario.ReadsFile)
        {
            return null;
        }

        int index = realization - job.Range.Start * job.BlockSize;
        int users = job.Scenario.Users;
        int antennas = job.Scenario.Network.Antennas;
        Complex[] entries = job.FileChannels.Slice(index * users * antennas, users * antennas).ToArray();
        return Matrix<Complex>.Build.Dense(users, antennas, entries);
    }
}
