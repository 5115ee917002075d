using Akka.Actor;
using Noma.Actors.Wire;

namespace Noma.Actors;

/// <summary>Repeats a question to the coordinator until it is answered, and stops when the study has ended.</summary>
/// <param name="coordinator">The coordinator, or its proxy.</param>
/// <param name="ended">Gets the <see cref="StudyEnded"/> or <see cref="Refusal"/> that ends the work.</param>
internal abstract class Asker(IActorRef coordinator, TaskCompletionSource<IWireMessage> ended)
    : UntypedActor,
        IWithTimers
{
    // Repeats grow rarer, so that they do not add to the load of a seed that is slow to answer.
    private static readonly TimeSpan FirstRetry = TimeSpan.FromSeconds(4);
    private static readonly TimeSpan MaxRetry = TimeSpan.FromSeconds(32);

    public ITimerScheduler Timers { get; set; } = null!;

    /// <summary>Null once it is answered.</summary>
    protected IWireMessage? Question { get; set; }

    protected override void PreStart() => Context.System.EventStream.Subscribe(Self, typeof(ContactResumed));

    /// <summary>Any other message is the answer to a repeated question, and is dropped.</summary>
    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case AskAgain again:
                Repeat(2 * again.Waited);
                break;
            case ContactResumed:
                Repeat(FirstRetry);
                break;
            case StudyEnded or Refusal:
                ended.TrySetResult((IWireMessage)message);
                Context.Stop(Self);
                break;
        }
    }

    /// <param name="question">It replaces any earlier one.</param>
    /// <param name="patience">How long an answer may well take, if that is longer than usual.</param>
    protected void Ask(IWireMessage question, TimeSpan patience = default)
    {
        Question = question;
        Repeat(patience);
    }

    private void Repeat(TimeSpan wanted)
    {
        if (Question is not null)
        {
            TimeSpan nextAfter = TimeSpan.FromTicks(Math.Clamp(wanted.Ticks, FirstRetry.Ticks, MaxRetry.Ticks));
            coordinator.Tell(Question);
            Timers.StartSingleTimer(nameof(AskAgain), new AskAgain(nextAfter), nextAfter);
        }
    }

    private sealed record AskAgain(TimeSpan Waited) : INoSerializationVerificationNeeded;
}

/// <summary>The seed answers again after a silence, in which questions or answers may have been lost.</summary>
internal sealed record ContactResumed : INoSerializationVerificationNeeded;
