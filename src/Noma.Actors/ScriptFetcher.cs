using Akka.Actor;
using Noma.Actors.Wire;

namespace Noma.Actors;

/// <summary>On a node with --accept-plugins: pulls the study's scripts from the coordinator, chunk by chunk.</summary>
/// <param name="coordinator">The coordinator, or its proxy.</param>
/// <param name="fetched">Gets one archive for each script.</param>
/// <param name="ended">Gets a <see cref="StudyEnded"/> or <see cref="Refusal"/> that comes in their place.</param>
internal sealed class ScriptFetcher(
    IActorRef coordinator,
    TaskCompletionSource<IReadOnlyList<byte[]>> fetched,
    TaskCompletionSource<IWireMessage> ended
) : Asker(coordinator, ended)
{
    private readonly List<byte[]> _archives = [];
    private readonly List<byte> _partial = [];

    private ScriptRequest Wanted => new() { Index = _archives.Count, Offset = _partial.Count };

    protected override void PreStart()
    {
        base.PreStart();
        AskForNextChunk();
    }

    protected override void OnReceive(object message)
    {
        if (message is ScriptChunk chunk && Wanted.Equals(chunk.Request))
        {
            Collect(chunk);
        }
        else
        {
            base.OnReceive(message);
        }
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

        fetched.TrySetResult(_archives);
        Context.Stop(Self);
    }
}
