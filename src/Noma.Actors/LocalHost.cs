using Akka.Actor;
using Noma.Studies.Plans;
using Noma.Studies.Work;

namespace Noma.Actors;

/// <summary>The coordinator and its workers in one actor system, with no port open.</summary>
internal sealed class LocalHost(int workers, SchemeCatalog catalog)
{
    // Each run has a system of its own.
    private Lazy<ActorSystem> _nextSystem = new(CreateSystem);

    /// <summary>Starts the next run's actor system ahead of it, from any thread.</summary>
    public void WarmUp() => _nextSystem.Value.ActorOf(Props.Create(() => new OneMessage())).Tell("");

    /// <summary>Ends when the study is done, has failed or was stopped. By then nothing uses its store.</summary>
    public async Task RunAsync(StudyRun run, IStudyMonitor monitor, CancellationToken stop)
    {
        if (run.IsFinished)
        {
            return;
        }

        ActorSystem system = _nextSystem.Value;
        _nextSystem = new(CreateSystem);
        try
        {
            TaskCompletionSource completion = new(TaskCreationOptions.RunContinuationsAsynchronously);
            IActorRef coordinator = system.ActorOf(Coordinator.Props(run, monitor, completion), "coordinator");
            Workers.Start(system, workers, coordinator, catalog, ended: new());
            await completion.Task.WaitAsync(stop);
        }
        finally
        {
            // Our actors stop at once. The system itself ends only on a tick of its clock, which nothing waits for.
            Task stopped = ((ExtendedActorSystem)system).Guardian.WatchAsync(CancellationToken.None);
            Task terminated = system.Terminate();
            await Task.WhenAny(stopped, terminated);
        }
    }

    private static ActorSystem CreateSystem() => ActorSystem.Create(AkkaSettings.SystemName, AkkaSettings.Common);

    /// <summary>Loads the code by which actors receive.</summary>
    private sealed class OneMessage : ReceiveActor
    {
        public OneMessage() => Receive<string>(_ => true, _ => Context.Stop(Self));
    }
}
