using System.Runtime.Serialization;
using Akka.Actor;
using Akka.Serialization;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace Noma.Actors.Wire;

/// <summary>Protocol Buffers for the messages of messages.proto, and for nothing else.</summary>
internal sealed class WireSerializer(ExtendedActorSystem system) : SerializerWithStringManifest(system)
{
    public override int Identifier => 4053;

    public override string Manifest(object o) => ((IWireMessage)o).Descriptor.Name;

    public override byte[] ToBinary(object obj) => ((IWireMessage)obj).ToByteArray();

    public override object FromBinary(byte[] bytes, string manifest)
    {
        MessageDescriptor? message = MessagesReflection.Descriptor.FindTypeByName<MessageDescriptor>(manifest);
        if (message is null)
        {
            throw new SerializationException($"There is no message named {manifest}.");
        }

        return message.Parser.ParseFrom(bytes);
    }
}
