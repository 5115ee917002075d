using System.Diagnostics;
using System.Net;
using Akka.Actor;
using Akka.Cluster;
using Akka.Remote;
using Noma.Actors.Wire;

namespace Noma.Actors.Clustering;

/// <summary>
/// On the seed: knows which nodes are there, and alone downs them. It goes by what they tell it over the connections
/// that they opened, so work depends neither on the cluster's gossip nor on any link between nodes.
/// </summary>
internal sealed class Reception : ReceiveActor, IWithTimers
{
    public const string Name = "reception";

    private readonly Cluster _cluster = Cluster.Get(Context.System);
    private readonly Patience _patience = Patience.Of(Context.System.Settings.Config);
    private readonly Dictionary<Address, Guest> _nodes = [];
    private readonly Stopwatch _sinceEndOrArrival = new();
    private readonly TimeSpan _linger;
    private readonly TaskCompletionSource _seenOff;
    private IActorRef _coordinator = ActorRefs.Nobody;
    private StudyEnded? _ended;

    /// <param name="linger">How long to stay after the end, and after each node that arrives later.</param>
    /// <param name="seenOff">Set once that time is over, and every node has left or is lost.</param>
    public Reception(TimeSpan linger, TaskCompletionSource seenOff)
    {
        _linger = linger;
        _seenOff = seenOff;
        Receive<Greeting>(Greet);
        Receive<CalledBack>(Decide);
        Receive<Presence>(presence => presence.Leaving, SeeOff);
        Receive<Presence>(Hear);
        Receive<DisassociatedEvent>(NoteHangUp);
        Receive<StudyEnded>(End);
        Receive<Patience.Ticked>(_ => CountSilence());
    }

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart()
    {
        Context.System.EventStream.Subscribe(Self, typeof(DisassociatedEvent));
        Patience.AwaitTick(Timers);
    }

    private void Greet(Greeting greeting)
    {
        _coordinator = greeting.Coordinator;
        Address address = greeting.Link.Path.Address;
        if (Find(address, greeting.Presence) is { } known)
        {
            Answer(known);
            return;
        }

        // Akka itself replaces the member that had this address.
        if (_nodes.Remove(address))
        {
            _coordinator.Tell(new NodeNews.Left(address));
        }

        Guest node = new(greeting.Presence, greeting.Link);
        _nodes[address] = node;
        _sinceEndOrArrival.Restart();
        if (greeting.Presence.DialsOut || _ended is not null)
        {
            Decide(new CalledBack(node, Reached: true));
            return;
        }

        DnsEndPoint advertised = new(address.Host!, address.Port!.Value);
        Dialler.AnswersAsync(advertised).PipeTo(Self, success: reached => new CalledBack(node, reached));
    }

    private void Decide(CalledBack call)
    {
        Guest node = call.Node;
        if (_nodes.GetValueOrDefault(node.Address) != node)
        {
            return;
        }

        node.Standing = call.Reached ? Standing.Types.Kind.Admitted : Standing.Types.Kind.OutOfReach;
        if (call.Reached)
        {
            _coordinator.Tell(new NodeNews.Came(node.Address, node.Presence.Name, node.Presence.DialsOut));
        }

        Answer(node);
    }

    private void Hear(Presence presence)
    {
        if (Find(Sender.Path.Address, presence) is { } node)
        {
            Answer(node);
        }
        else
        {
            Sender.Tell(_ended ?? (IWireMessage)new Standing());
        }
    }

    private void Answer(Guest node)
    {
        if (node.IsLost)
        {
            _coordinator.Tell(new NodeNews.Back(node.Address));
        }

        node.IsLost = false;
        node.HasHungUp = false;
        node.SilentTicks = 0;
        if (_ended is not null)
        {
            node.Link.Tell(_ended);
        }
        else if (node.Standing is { } kind)
        {
            // As the coordinator, so that the node learns whom to ask for work.
            node.Link.Tell(new Standing { Kind = kind }, _coordinator);
        }
    }

    private void SeeOff(Presence presence)
    {
        Sender.Tell(new Standing());
        if (Find(Sender.Path.Address, presence) is { } node)
        {
            Forget(new NodeNews.Left(node.Address));
            _cluster.Down(node.Address);
        }
    }

    private void NoteHangUp(DisassociatedEvent hangUp)
    {
        if (_nodes.TryGetValue(hangUp.RemoteAddress, out Guest? node))
        {
            node.HasHungUp = true;
        }
    }

    private void End(StudyEnded ended)
    {
        _ended = ended;
        _sinceEndOrArrival.Restart();
        foreach (Guest node in _nodes.Values)
        {
            node.Link.Tell(ended);
        }

        CheckSeenOff();
    }

    private void CountSilence()
    {
        Patience.AwaitTick(Timers);
        foreach (Guest node in _nodes.Values.ToArray())
        {
            node.SilentTicks++;
            bool hasNotRedialled = node.HasHungUp && node.SilentTicks > Patience.TicksToRedial;
            if (!node.IsLost && (hasNotRedialled || node.SilentTicks >= _patience.LostAfter))
            {
                node.IsLost = true;
                _coordinator.Tell(new NodeNews.Lost(node.Address));
            }

            if (node.SilentTicks >= _patience.DownedAfter)
            {
                Forget(new NodeNews.Downed(node.Address));
            }
        }

        if (_cluster.DowningProvider is NoDowning)
        {
            DownForgottenMembers();
        }

        CheckSeenOff();
    }

    private void Forget(NodeNews news)
    {
        _nodes.Remove(news.Node);
        _coordinator.Tell(news);
    }

    /// <summary>Also the nodes of earlier releases, which join before they are turned away.</summary>
    private void DownForgottenMembers()
    {
        foreach (Member member in _cluster.State.Unreachable)
        {
            bool isForgotten = member.HasRole(ClusterMember.NodeRole) && !_nodes.ContainsKey(member.Address);
            if (isForgotten && member.Status != MemberStatus.Down)
            {
                _cluster.Down(member.Address);
            }
        }
    }

    private void CheckSeenOff()
    {
        if (_ended is not null && _sinceEndOrArrival.Elapsed >= _linger && _nodes.Values.All(node => node.IsLost))
        {
            _seenOff.TrySetResult();
        }
    }

    private Guest? Find(Address address, Presence presence) =>
        _nodes.TryGetValue(address, out Guest? node) && node.Presence.Life == presence.Life ? node : null;

    /// <summary>One life of a node.</summary>
    private sealed class Guest(Presence presence, IActorRef link)
    {
        public Presence Presence => presence;

        public IActorRef Link => link;

        public Address Address => link.Path.Address;

        /// <summary>Null while it is being called back.</summary>
        public Standing.Types.Kind? Standing { get; set; }

        public int SilentTicks { get; set; }

        public bool HasHungUp { get; set; }

        public bool IsLost { get; set; }
    }

    private sealed record CalledBack(Guest Node, bool Reached) : INoSerializationVerificationNeeded;
}
