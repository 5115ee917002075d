using Noma.Core.Configuration;
using Noma.Core.Solvers.Splitting;

namespace Noma.Core.Schemes;

/// <summary>Private streams for at most M users and one common stream, all optimised: docs/rivals.md.</summary>
internal sealed class RateSplittingScheme()
    : StatelessScheme("rsma", revision: 1, [.. SystemKeys.Hybrid, ImpairmentKeys.SicResidual])
{
    public override bool Serves(Objective objective) => true;

    public override Proposal Propose(
        Problem estimate,
        Settings settings,
        RandomStream random,
        CancellationToken cancel
    ) => Proposal.Of(new SplitSearch(estimate, random).Run(cancel));
}
