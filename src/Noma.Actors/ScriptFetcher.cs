using Akka.Actor;
using Noma.Actors.Wire;

namespace Noma.Actors;

/// <summary>On a node with --accept-plugins: pulls the study's scripts from the coordinator, chunk by chunk.</summary>
internal sealed class ScriptFetcher : Asker
{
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
        : base(coordinator, ended)
    {
        _fetched = fetched;
        Receive<ScriptChunk>(chunk => Wanted.Equals(chunk.Request), Collect);
    }

    private ScriptRequest Wanted => new() { Index = _archives.Count, Offset = _partial.Count };

    protected override void PreStart()
    {
        base.PreStart();
        AskForNextChunk();
    }

    private void AskForNextChunk() => Ask(new WorkRequest(Handshake.Request()) { Script = Wanted });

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
            AskForNextChunk();
            return;
        }

        _fetched.TrySetResult(_archives);
        Context.Stop(Self);
    }
}
