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
    private readonly HashSet<(int Series, int Realization)> _hasRestedANode = [];

    public Remedy Record(int series, int realization, string node, bool othersAreWorking)
    {
        int attempts = _attempts.GetValueOrDefault((series, realization, node)) + 1;
        _attempts[(series, realization, node)] = attempts;
        if (attempts < MaxAttempts)
        {
            return Remedy.Retry;
        }

        // A solve that fails on a second node too is itself at fault.
        if (othersAreWorking && _hasRestedANode.Add((series, realization)))
        {
            return Remedy.RestNode;
        }

        return Remedy.GiveUp;
    }
}
