using Noma.Core.Configuration;

namespace Noma.Core.Schemes;

/// <summary>A sum rate that follows from the true channel by a formula. It has no design and no users' rates.</summary>
internal abstract class Bound(string name, int revision, IReadOnlyList<Key> reads) : Scheme(name, revision, reads)
{
    public override bool IsAlwaysFeasible(Scenario scenario) => true;

    public abstract double SumRate(Problem truth);
}
