namespace Noma.Studies.Work;

internal enum Remedy
{
    Retry,

    /// <summary>The fault may be the node's, such as too little memory, so another gets to try.</summary>
    RestNode,
    GiveUp,
}

/// <summary>Counts the solves that threw, and says what to do about each.</summary>
internal sealed class FailureTally
{
    public const int MaxAttempts = 3;

    private readonly Dictionary<(int Series, int Realization, string Node), int> _attempts = [];
    private readonly HashSet<(int Series, int Realization)> _beatANode = [];

    public Remedy Record(int series, int realization, string node, bool othersAreWorking)
    {
        int attempts = _attempts[(series, realization, node)] =
            _attempts.GetValueOrDefault((series, realization, node)) + 1;
        return attempts < MaxAttempts ? Remedy.Retry
            : othersAreWorking && _beatANode.Add((series, realization)) ? Remedy.RestNode
            : Remedy.GiveUp;
    }
}
