using Akka.Actor;
using Akka.Cluster;

namespace Noma.Actors.Clustering;

/// <summary>On the seed: turns cluster events into what the coordinator needs to know.</summary>
internal sealed class NodeWatcher : ReceiveActor
{
    public NodeWatcher(IStudyMonitor monitor)
    {
        // Work is handed out again as soon as a node is unreachable; its removal takes much longer.
        Receive<ClusterEvent.UnreachableMember>(lost => Tell(lost.Member, "was lost: it does not answer"));
        Receive<ClusterEvent.MemberLeft>(left => Tell(left.Member, "left"));
        Receive<ClusterEvent.MemberDowned>(
            downed => downed.Member.HasRole(ClusterMember.NodeRole),
            downed =>
            {
                Tell(downed.Member, "was lost");
                monitor.Note($"{Roster.NameOf(downed.Member.Address)} was downed; if it is alive, it will join anew");
            }
        );
        Receive<ClusterEvent.MemberRemoved>(removed => Tell(removed.Member, "left"));
        ReceiveAny(_ => { });
    }

    protected override void PreStart() =>
        Cluster
            .Get(Context.System)
            .Subscribe(Self, typeof(ClusterEvent.IMemberEvent), typeof(ClusterEvent.IReachabilityEvent));

    private static void Tell(Member member, string how) =>
        Context.System.EventStream.Publish(new NodeGone(member.Address, how));
}
