using Akka.Actor;
using Akka.Remote;
using Noma.Actors.Wire;

namespace Noma.Actors.Clustering;

/// <summary>What a <see cref="SeedLink"/> finds out.</summary>
internal sealed class SeedContact
{
    /// <summary>Gets the coordinator.</summary>
    public TaskCompletionSource<IActorRef> Admitted { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Gets a <see cref="StudyEnded"/>, a <see cref="Refusal"/> or a <see cref="Standing"/>.</summary>
    public TaskCompletionSource<IWireMessage> Ended { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Gets the reason.</summary>
    public TaskCompletionSource<string> Lost { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
}

/// <summary>On a node: tells the seed every tick that it is there, and follows the seed's answers.</summary>
internal sealed class SeedLink : ReceiveActor, IWithTimers
{
    private const int TicksBetweenChecks = 3;

    private readonly Patience _patience = Patience.Of(Context.System.Settings.Config);
    private readonly Address _seed;
    private readonly Presence _presence;
    private readonly Func<Task<bool>> _isSeedGone;
    private readonly SeedContact _contact;
    private int _silentTicks;
    private bool _isChecking;
    private bool _hasHungUp;

    public SeedLink(Address seed, Presence presence, Func<Task<bool>> isSeedGone, SeedContact contact)
    {
        _seed = seed;
        _presence = presence;
        _isSeedGone = isSeedGone;
        _contact = contact;
        Receive<Patience.Ticked>(_ => Pulse());
        Receive<Standing>(standing => standing.Kind == Standing.Types.Kind.Admitted, _ => Hear());
        Receive<IWireMessage>(message => contact.Ended.TrySetResult(message));
        Receive<Checked>(check => check.IsGone, _ => contact.Lost.TrySetResult("it was stopped"));
        Receive<Checked>(_ => _isChecking = false);
        Receive<DisassociatedEvent>(_ => _hasHungUp = true);
    }

    public ITimerScheduler Timers { get; set; } = null!;

    public static ActorPath ReceptionOf(Address seed) => new RootActorPath(seed) / "user" / Reception.Name;

    protected override void PreStart()
    {
        // The seed may not have seen the connection break, and then goes on answering on it.
        if (_presence.DialsOut)
        {
            Context.System.EventStream.Subscribe(Self, typeof(DisassociatedEvent));
        }

        Pulse();
    }

    private void Pulse()
    {
        Patience.AwaitTick(Timers);
        if (_contact.Admitted.Task.IsCompleted)
        {
            Context.ActorSelection(ReceptionOf(_seed)).Tell(_presence);
        }
        else
        {
            ActorPath coordinator = new RootActorPath(_seed) / "user" / ClusterMember.SingletonManager / "coordinator";
            Context.ActorSelection(coordinator).Tell(new WorkRequest(Handshake.Request()) { Presence = _presence });
        }

        _silentTicks++;
        if (_silentTicks > _patience.DownedAfter)
        {
            _contact.Lost.TrySetResult(
                $"it has not answered for {(_patience.DownedAfter * Patience.Tick).TotalSeconds} s"
            );
        }
        else if (_hasHungUp && _silentTicks > Patience.TicksToRedial)
        {
            _contact.Lost.TrySetResult("the connection broke");
        }
        else if (_silentTicks % TicksBetweenChecks == 0 && !_isChecking)
        {
            _isChecking = true;
            _isSeedGone().PipeTo(Self, success: isGone => new Checked(isGone));
        }
    }

    private void Hear()
    {
        bool wasAdmitted = !_contact.Admitted.TrySetResult(Sender);
        if (wasAdmitted && (_hasHungUp || _silentTicks > TicksBetweenChecks))
        {
            Context.System.EventStream.Publish(new ContactResumed());
        }

        _silentTicks = 0;
        _hasHungUp = false;
    }

    private sealed record Checked(bool IsGone) : INoSerializationVerificationNeeded;
}
