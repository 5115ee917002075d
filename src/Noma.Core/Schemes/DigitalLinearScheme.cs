using Noma.Core.Configuration;
using Noma.Core.Evaluation;
using Noma.Core.Solvers.Linear;

namespace Noma.Core.Schemes;

/// <summary>One RF chain for each antenna, a stream for each user, no SIC, and optimised: docs/rivals.md.</summary>
internal sealed class DigitalLinearScheme() : StatelessScheme("digital-linear", revision: 1, SystemKeys.Design)
{
    public override bool IsFullyDigital => true;

    public override bool Serves(Objective objective) => true;

    public override Proposal Propose(Problem estimate, Settings settings, RandomStream random, CancellationToken cancel)
    {
        Transmission optimised = new LinearSearch(estimate).Run(cancel);
        if (estimate.CsiError > 0 || estimate.Users > estimate.Antennas)
        {
            return Proposal.Of(optimised);
        }

        // At a very high SNR zero forcing is the optimum, and its nulls are deeper than a search's.
        return Proposal.Of(Merit.Best(estimate, optimised, DigitalScheme.ZeroForce(estimate)));
    }
}
