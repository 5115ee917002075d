using System.Runtime.Serialization;
using Akka.Actor;
using Akka.Configuration;
using Akka.Serialization;

namespace Noma.Actors.Wire;

/// <summary>
/// Takes the place and the number of Akka's JSON fallback, so that a message without a schema is neither sent nor
/// built.
/// </summary>
internal sealed class ClosedSerializer(ExtendedActorSystem system) : Serializer(system)
{
    /// <summary>Akka hands over the JSON serializer's settings, which mean nothing here.</summary>
    public ClosedSerializer(ExtendedActorSystem system, Config settings)
        : this(system) { }

    public override int Identifier => 1;

    public override bool IncludeManifest => false;

    public override byte[] ToBinary(object obj) =>
        throw new SerializationException($"{obj.GetType()} has no schema, so it cannot be sent.");

    public override object FromBinary(byte[] bytes, Type type) =>
        throw new SerializationException("JSON messages are not accepted.");
}
