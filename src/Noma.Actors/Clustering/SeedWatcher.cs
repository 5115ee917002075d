using Akka.Actor;
using Akka.Cluster;

namespace Noma.Actors.Clustering;

/// <summary>On a node: tells when it has been let in, and when this membership is of no more use.</summary>
internal sealed class SeedWatcher : ReceiveActor, IWithTimers
{
    // A restarted seed founds a new cluster, so waiting long for the old one gains nothing.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(3);

    public SeedWatcher(TaskCompletionSource joined, TaskCompletionSource<string> lost)
    {
        UniqueAddress self = Cluster.Get(Context.System).SelfUniqueAddress;
        Receive<ClusterEvent.UnreachableMember>(
            gone => IsSeed(gone.Member),
            _ => Timers.StartSingleTimer(nameof(GraceOver), new GraceOver(), Grace)
        );
        Receive<ClusterEvent.ReachableMember>(back => IsSeed(back.Member), _ => Timers.CancelAll());
        Receive<GraceOver>(_ => lost.TrySetResult("lost the seed"));
        Receive<ClusterEvent.IMemberEvent>(
            change => IsSeed(change.Member) || change.Member.UniqueAddress == self,
            change =>
            {
                if (change.Member.Status is MemberStatus.Exiting or MemberStatus.Down or MemberStatus.Removed)
                {
                    bool seedLeft = IsSeed(change.Member) && change.Member.Status != MemberStatus.Down;
                    lost.TrySetResult(seedLeft ? "the seed left" : "lost the seed");
                }
                else if (IsSeed(change.Member))
                {
                    joined.TrySetResult();
                }
            }
        );
        ReceiveAny(_ => { });
    }

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart() =>
        Cluster
            .Get(Context.System)
            .Subscribe(
                Self,
                ClusterEvent.InitialStateAsEvents,
                typeof(ClusterEvent.IMemberEvent),
                typeof(ClusterEvent.IReachabilityEvent)
            );

    private static bool IsSeed(Member member) => member.HasRole(ClusterMember.SeedRole);

    private sealed record GraceOver : INoSerializationVerificationNeeded;
}
