using Noma.Core.Configuration;

namespace Noma.Core.Schemes;

/// <summary>A scheme that keeps nothing between draws, and so is its own solver.</summary>
internal abstract class StatelessScheme(string name, int revision, IReadOnlyList<Key> reads)
    : DesignScheme(name, revision, reads),
        ISolver
{
    public sealed override ISolver Open() => this;

    public abstract Proposal Propose(
        Problem estimate,
        Settings settings,
        RandomStream random,
        CancellationToken cancel
    );

    public void Dispose() { }
}
