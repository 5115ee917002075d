using Akka.Actor;
using Noma.Studies.Plans;
using Noma.Studies.Work;

namespace Noma.Actors;

/// <summary>
/// The coordinator and its workers in one actor system, with no port open. Ending the system takes a short run
/// noticeably longer, so a program that is about to exit does not dispose of it.
/// </summary>
internal sealed class LocalHost(int workers, SchemeCatalog catalog) : IDisposable
{
    private readonly Lazy<ActorSystem> _system = new(() =>
        ActorSystem.Create(AkkaSettings.SystemName, AkkaSettings.Common)
    );

    /// <summary>Starts the actor system ahead of a run, from any thread.</summary>
    public void WarmUp() => _ = _system.Value;

    /// <summary>Ends when the study is done, has failed or was stopped. By then nothing uses its store.</summary>
    public async Task RunAsync(StudyRun run, IStudyMonitor monitor, CancellationToken stop)
    {
        if (run.IsFinished)
        {
            return;
        }

        ActorSystem system = _system.Value;
        TaskCompletionSource completion = new(TaskCreationOptions.RunContinuationsAsynchronously);
        IActorRef coordinator = system.ActorOf(Coordinator.Props(run, monitor, completion));
        IActorRef[] actors = [.. Workers.Start(system, workers, coordinator, catalog, ended: new()), coordinator];
        try
        {
            await completion.Task.WaitAsync(stop);
        }
        finally
        {
            Task[] stopped = Array.ConvertAll(actors, Task (actor) => actor.WatchAsync(CancellationToken.None));
            Array.ForEach(actors, system.Stop);
            await Task.WhenAll(stopped);
        }
    }

    /// <summary>The system ends on a tick of its clock, which nothing waits for.</summary>
    public void Dispose()
    {
        if (_system.IsValueCreated)
        {
            _ = _system.Value.Terminate();
        }
    }
}
