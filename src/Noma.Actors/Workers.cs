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
    ) =>
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ => system.ActorOf(Props.Create(() => new Worker(coordinator, catalog, ended)))),
        ];
}
