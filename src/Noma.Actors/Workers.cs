using Akka.Actor;
using Noma.Actors.Wire;
using Noma.Studies.Plans;

namespace Noma.Actors;

internal static class Workers
{
    public static IActorRef[] Start(
        ActorSystem system,
        int count,
        IActorRef coordinator,
        SchemeCatalog catalog,
        TaskCompletionSource<IWireMessage> ended
    )
    {
        IActorRef[] workers = new IActorRef[count];
        for (int i = 0; i < count; i++)
        {
            workers[i] = system.ActorOf(Props.Create(() => new Worker(coordinator, catalog, ended)));
        }

        return workers;
    }
}
