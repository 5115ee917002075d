using System.Numerics;
using Akka.Actor;
using Noma.Actors.Wire;
using Noma.Core;
using Noma.Core.Numerics;
using Noma.Core.Schemes;
using Noma.Formats;
using Noma.Studies.Plans;
using Noma.Studies.Work;
using Settings = Noma.Core.Configuration.Settings;

namespace Noma.Actors.Tests;

public class WorkerTests : StudyTestKit
{
    private int _calls;

    [Fact]
    public void An_unanswered_request_is_repeated()
    {
        Workers.Start(Sys, 1, TestActor, SchemeCatalog.BuiltIn, new());

        Assert.Equal(ExpectMsg<WorkRequest>(), ExpectMsg<WorkRequest>());
    }

    [Fact]
    public async Task A_solve_that_throws_now_and_then_is_retried_and_never_counts_as_zero()
    {
        await RunAsync(
            Fake(_ => Interlocked.Increment(ref _calls) is 7 or 20 ? throw new IOException("flaky") : 5),
            3,
            "realizations=50"
        );

        Assert.Equal((50, 5), (Summary.Points[0].Schemes[0].Realizations, Summary.Points[0].Schemes[0].Asr.Mean));
        Assert.Equal(2, Notes.Count(note => note.Contains("tried again")));
    }

    [Fact]
    public async Task A_solve_that_keeps_throwing_ends_the_study_and_is_named()
    {
        Complex cursed = new Scenario(Settings.Defaults).DrawChannels(13)[0, 0];
        SchemeCatalog catalog = Fake(problem =>
            problem.MinRate[0] == 2 && problem.Channels[0, 0] == cursed ? throw new ArithmeticException("boom") : 5
        );

        RunFailedException error = await Assert.ThrowsAsync<RunFailedException>(() =>
            RunAsync(catalog, 2, "realizations=20", "sweep.min_rate=[1,2]")
        );

        Assert.Equal("fake at min_rate = 2, realization 13, failed 3 times: ArithmeticException: boom", error.Message);
        Assert.InRange(Summary.Points[1].Schemes[0].Realizations, 0, 19);
    }

    [Fact]
    public async Task A_hung_worker_does_not_hold_up_the_end()
    {
        using SemaphoreSlim never = new(0);
        await RunAsync(
            Fake(_ => Interlocked.Increment(ref _calls) == 10 && never.Wait(TimeSpan.FromMinutes(5)) ? 0 : 5),
            2,
            "realizations=40"
        );

        Assert.Equal((40, 5), (Summary.Points[0].Schemes[0].Realizations, Summary.Points[0].Schemes[0].Asr.Mean));
        Assert.Contains(Notes, note => note.Contains("slow on"));
    }

    [Theory]
    [InlineData(700, 3, 7)]
    [InlineData(3, 20, 601)]
    public async Task A_files_channels_arrive_whole_in_chunks(int realizations, int users, int antennas)
    {
        string path = Path.Combine(Folder, "H.npz");
        ArrayFileWriter.Write(
            path,
            [
                OutputArray.Complex(
                    "H",
                    [realizations, users, antennas],
                    [.. Enumerable.Range(0, realizations * users * antennas).Select(i => new Complex(i, 1))]
                ),
            ]
        );

        // Each entry is its own place in the file, so a whole matrix tells which realization it is.
        await RunAsync(
            Fake(problem =>
                problem.Channels.ToRowMajorArray() is var h && h.Index().All(entry => entry.Item == h[0] + entry.Index)
                    ? h[0].Real / h.Length
                    : -1
            ),
            2,
            $"file={path}"
        );

        Assert.Equal(
            Enumerable.Range(0, realizations).Select(i => (double)i),
            Store.Read(1, new RealizationRange(0, realizations)).Select(outcome => outcome.SumRate)
        );
    }

    [Fact]
    public async Task A_stopped_worker_cancels_its_solve_and_disposes_of_its_solver()
    {
        EndlessScheme scheme = new();
        SchemeCatalog catalog = new([scheme]);
        IActorRef[] workers = Workers.Start(Sys, 1, StartCoordinator(catalog), catalog, new());
        await scheme.Started.Task.WaitAsync(TimeSpan.FromSeconds(30));

        workers[0].Tell(new StudyEnded());

        await scheme.Disposed.Task.WaitAsync(TimeSpan.FromSeconds(30));
        Assert.Equal(0, Summary.Points[0].Schemes[0].Realizations);
    }

    private Task RunAsync(SchemeCatalog catalog, int workers, params string[] overrides)
    {
        Workers.Start(Sys, workers, StartCoordinator(catalog, overrides), catalog, new());
        return Ended;
    }

    private sealed class EndlessScheme() : DesignScheme("fake", 1, []), ISolver
    {
        public TaskCompletionSource Started { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public TaskCompletionSource Disposed { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public override ISolver Open() => this;

        public Proposal Propose(Problem estimate, Settings settings, RandomStream random, CancellationToken cancel)
        {
            Started.SetResult();
            cancel.WaitHandle.WaitOne();
            throw new OperationCanceledException(cancel);
        }

        public void Dispose() => Disposed.SetResult();
    }
}
