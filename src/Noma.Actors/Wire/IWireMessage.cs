using Google.Protobuf;

namespace Noma.Actors.Wire;

/// <summary>Marks the messages that may cross the network.</summary>
internal interface IWireMessage : IMessage;

internal sealed partial class WorkRequest : IWireMessage;

internal sealed partial class Assignment : IWireMessage;

internal sealed partial class ChannelRequest : IWireMessage;

internal sealed partial class ChannelChunk : IWireMessage;

internal sealed partial class StudyEnded : IWireMessage;

internal sealed partial class Refusal : IWireMessage;

internal sealed partial class ScriptChunk : IWireMessage;

internal sealed partial class Presence : IWireMessage;

internal sealed partial class Standing : IWireMessage;
