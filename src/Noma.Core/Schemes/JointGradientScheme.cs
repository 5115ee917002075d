using Noma.Core.Configuration;
using Noma.Core.Solvers.Gradient;

namespace Noma.Core.Schemes;

/// <summary>Grouping, decoding order, beams and powers chosen together by gradient: docs/joint-gradient.md.</summary>
internal sealed class JointGradientScheme() : StatelessScheme("joint-gradient", revision: 3, Access.Noma.Keys())
{
    public override bool Serves(Objective objective) => true;

    public override Proposal Propose(
        Problem estimate,
        Settings settings,
        RandomStream random,
        CancellationToken cancel
    ) => Proposal.Of(new JointSearch(estimate, random).Run(cancel));
}
