using Akka.Actor;
using Noma.Actors.Wire;
using Noma.Studies.Plans;
using Noma.Studies.Work;

namespace Noma.Actors;

internal static class Workers
{
    public static IActorRef[] Start(
        ActorSystem system,
        int count,
        IActorRef coordinator,
        SchemeCatalog catalog,
        TaskCompletionSource<IWireMessage> ended,
        Func<IBatchSolver>? openSolver = null
    )
    {
        Func<IBatchSolver> open = openSolver ?? (() => new BatchSolver());
        ScenarioCache scenarios = new();
        Props worker = Props.Create(() => new Worker(coordinator, catalog, scenarios, ended, open));
        return [.. Enumerable.Range(0, count).Select(_ => system.ActorOf(worker))];
    }
}
