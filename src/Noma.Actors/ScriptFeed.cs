using Google.Protobuf;
using Noma.Actors.Wire;
using Noma.Core.Schemes;

namespace Noma.Actors;

/// <summary>Cuts the study's scripts into chunks for the nodes that ask for them.</summary>
/// <param name="schemes">The study's.</param>
/// <param name="isPrivate">Whether only holders of the certificate, or this machine's users, can ask.</param>
internal sealed class ScriptFeed(IReadOnlyList<Scheme> schemes, bool isPrivate)
{
    // Akka drops a message over 128 kB.
    private const int MaxChunkBytes = 80_000;

    public IWireMessage Answer(WorkRequest request)
    {
        if (Handshake.Objection(request, schemes: []) is { } reason)
        {
            return new Refusal { Reason = reason };
        }

        byte[][] archives = [.. schemes.Select(scheme => scheme.Archive).OfType<byte[]>()];
        if (archives.Length > 0 && !isPrivate)
        {
            return new Refusal
            {
                Reason = "--accept-plugins needs a seed with TLS or on loopback; start it with --certificate",
            };
        }

        ScriptRequest wanted = request.Script;
        byte[] archive = archives.ElementAtOrDefault(wanted.Index) ?? [];
        int start = Math.Clamp(wanted.Offset, 0, archive.Length);
        return new ScriptChunk
        {
            Request = wanted,
            Scripts = archives.Length,
            Length = archive.Length,
            Content = ByteString.CopyFrom(archive, start, Math.Min(MaxChunkBytes, archive.Length - start)),
        };
    }
}
