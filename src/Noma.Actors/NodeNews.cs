using Akka.Actor;

namespace Noma.Actors;

/// <summary>What the reception tells the coordinator about a node.</summary>
internal abstract record NodeNews(Address Node) : INoSerializationVerificationNeeded
{
    /// <summary>From now on its workers may ask for work.</summary>
    public sealed record Came(Address Node, string Name, bool DialsOut) : NodeNews(Node);

    /// <summary>It does not answer, but may come back.</summary>
    public sealed record Lost(Address Node) : NodeNews(Node);

    public sealed record Back(Address Node) : NodeNews(Node);

    /// <summary>It said so, or has started anew at the same address.</summary>
    public sealed record Left(Address Node) : NodeNews(Node);

    /// <summary>It has been lost for long.</summary>
    public sealed record Downed(Address Node) : NodeNews(Node);
}

/// <summary>A node's first word, which the coordinator passes on to the reception.</summary>
internal sealed record Greeting(Wire.Presence Presence, IActorRef Link, IActorRef Coordinator)
    : INoSerializationVerificationNeeded;
