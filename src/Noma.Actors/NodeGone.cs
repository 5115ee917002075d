using Akka.Actor;

namespace Noma.Actors;

/// <summary>Tells the coordinator, through the event stream, that a node's workers are gone.</summary>
internal sealed record NodeGone(Address Node, string How) : INoSerializationVerificationNeeded;
