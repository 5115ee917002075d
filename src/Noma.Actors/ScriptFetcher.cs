using Akka.Actor;
using Noma.Actors.Wire;

namespace Noma.Actors;

/// <summary>On a node with --accept-plugins: pulls the study's scripts from the coordinator, chunk by chunk.</summary>
internal sealed class ScriptFetcher : ReceiveActor, IWithTimers
{
    private static readonly TimeSpan Retry = TimeSpan.FromSeconds(2);

    private readonly IActorRef _coordinator;
    private readonly TaskCompletionSource<IReadOnlyList<byte[]>> _fetched;
    private readonly List<byte[]> _archives = [];
    private readonly List<byte> _partial = [];

    /// <param name="coordinator">The coordinator, or its proxy.</param>
    /// <param name="fetched">Gets one archive for each script.</param>
    /// <param name="ended">Gets a <see cref="StudyEnded"/> or <see cref="Refusal"/> that comes in their place.</param>
    public ScriptFetcher(
        IActorRef coordinator,
        TaskCompletionSource<IReadOnlyList<byte[]>> fetched,
        TaskCompletionSource<IWireMessage> ended
    )
    {
        _coordinator = coordinator;
        _fetched = fetched;
        Receive<ScriptChunk>(chunk => Wanted.Equals(chunk.Request), Collect);
        Receive<AskAgain>(_ => Ask());
        Receive<IWireMessage>(
            message => message is StudyEnded or Refusal,
            message =>
            {
                ended.TrySetResult(message);
                Context.Stop(Self);
            }
        );

        // The answer to a repeated question.
        ReceiveAny(_ => { });
    }

    public ITimerScheduler Timers { get; set; } = null!;

    private ScriptRequest Wanted => new() { Index = _archives.Count, Offset = _partial.Count };

    protected override void PreStart() => Ask();

    private void Ask()
    {
        _coordinator.Tell(new WorkRequest { Protocol = Handshake.Protocol, Script = Wanted });
        Timers.StartSingleTimer(nameof(AskAgain), new AskAgain(), Retry);
    }

    private void Collect(ScriptChunk chunk)
    {
        _partial.AddRange(chunk.Content.Span);
        if (chunk.Scripts > 0 && _partial.Count >= chunk.Length)
        {
            _archives.Add([.. _partial]);
            _partial.Clear();
        }

        if (_archives.Count < chunk.Scripts)
        {
            Ask();
            return;
        }

        _fetched.TrySetResult(_archives);
        Context.Stop(Self);
    }

    private sealed record AskAgain : INoSerializationVerificationNeeded;
}
