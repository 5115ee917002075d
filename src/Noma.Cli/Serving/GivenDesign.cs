using Noma.Core;
using Noma.Core.Configuration;
using Noma.Core.Numerics;
using Noma.Core.Schemes;

namespace Noma.Cli.Serving;

/// <summary>A caller's finished design as a scheme, so that it is judged the way that any other is.</summary>
internal sealed class GivenDesign(Proposal proposal) : StatelessScheme("given", revision: 0, reads: [])
{
    public override bool IsFullyDigital => proposal.Transmission?.Slots.Any(slot => slot.Analog is null) == true;

    public override Proposal Propose(
        Problem estimate,
        Settings settings,
        RandomStream random,
        CancellationToken cancel
    ) => proposal;
}
