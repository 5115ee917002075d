using Akka.Actor;
using Noma.Studies.Plans;
using Noma.Studies.Work;

namespace Noma.Actors;

/// <summary>The coordinator and its workers in one actor system, with no port open.</summary>
internal sealed class LocalHost(int workers, SchemeCatalog catalog)
{
    /// <summary>Loads Akka, by starting and ending a system of its own.</summary>
    public static void WarmUp()
    {
        ActorSystem system = CreateSystem();
        system.ActorOf(Props.Create(() => new OneMessage())).Tell("");
    }

    /// <summary>Ends when the study is done, has failed or was stopped. By then nothing uses its store.</summary>
    public async Task RunAsync(StudyRun run, IStudyMonitor monitor, CancellationToken stop)
    {
        if (run.IsFinished)
        {
            return;
        }

        ActorSystem system = CreateSystem();
        TaskCompletionSource completion = new(TaskCreationOptions.RunContinuationsAsynchronously);
        try
        {
            IActorRef coordinator = system.ActorOf(Coordinator.Props(run, monitor, completion), "coordinator");
            Workers.Start(system, workers, coordinator, catalog, ended: new());
            await completion.Task.WaitAsync(stop);
        }
        finally
        {
            // Akka ends on a tick of its clock. A coordinator that is done has left the store, so that can wait.
            Task terminated = system.Terminate();
            if (!completion.Task.IsCompletedSuccessfully)
            {
                await terminated;
            }
        }
    }

    private static ActorSystem CreateSystem() => ActorSystem.Create(AkkaSettings.SystemName, AkkaSettings.Common);

    private sealed class OneMessage : ReceiveActor
    {
        public OneMessage() => Receive<string>(_ => true, _ => Context.System.Terminate());
    }
}
