using Akka.Actor;
using Noma.Studies.Plans;
using Noma.Studies.Work;

namespace Noma.Actors;

/// <summary>The coordinator and its workers in one actor system, with no port open.</summary>
internal sealed class LocalHost(int workers, SchemeCatalog catalog)
{
    /// <summary>Ends when the study is done, has failed or was stopped. By then nothing uses its store.</summary>
    public async Task RunAsync(StudyRun run, IStudyMonitor monitor, CancellationToken stop)
    {
        if (run.IsFinished)
        {
            return;
        }

        ActorSystem system = ActorSystem.Create(AkkaSettings.SystemName, AkkaSettings.Common);
        try
        {
            TaskCompletionSource completion = new(TaskCreationOptions.RunContinuationsAsynchronously);
            IActorRef coordinator = system.ActorOf(Coordinator.Props(run, monitor, completion), "coordinator");
            Workers.Start(system, workers, coordinator, catalog, ended: new());
            await completion.Task.WaitAsync(stop);
        }
        finally
        {
            await system.Terminate();
        }
    }
}
