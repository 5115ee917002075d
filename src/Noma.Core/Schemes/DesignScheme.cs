using Noma.Core.Configuration;

namespace Noma.Core.Schemes;

/// <summary>A scheme that proposes what to send. It sees only the channel's estimate, and reports no rate.</summary>
internal abstract class DesignScheme(string name, int revision, IReadOnlyList<Key> reads)
    : Scheme(name, revision, reads)
{
    /// <summary>Each worker opens one solver, and keeps it from draw to draw.</summary>
    public abstract ISolver Open();
}

/// <summary>Serves one thread. Its answer depends on its arguments alone, never on earlier calls.</summary>
internal interface ISolver : IDisposable
{
    /// <exception cref="OperationCanceledException">A long solve was cancelled.</exception>
    Proposal Propose(Problem estimate, Settings settings, RandomStream random, CancellationToken cancel);
}
