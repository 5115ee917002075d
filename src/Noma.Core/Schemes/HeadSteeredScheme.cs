using Noma.Core.Beamforming;
using Noma.Core.Channels;
using Noma.Core.Configuration;
using Noma.Core.Grouping;
using Noma.Core.Power;

namespace Noma.Core.Schemes;

/// <summary>
/// Analog beams aimed at strong users, shared by NOMA (our reconstruction of the paper's reference [13]) or by FDMA.
/// </summary>
internal sealed class HeadSteeredScheme(string name, Access access)
    : StatelessScheme(name, revision: 1, [.. access.Keys(), HeadThreshold])
{
    private const int DefaultPhaseBits = 4;

    public static readonly Key HeadThreshold = new(
        "baselines",
        "head_threshold",
        ValueKind.Number(0, 1),
        0.3,
        "head-steered and fdma: heads correlate less than this"
    )
    {
        Label = "Head correlation threshold",
    };

    public override Proposal Propose(Problem estimate, Settings settings, RandomStream random, CancellationToken cancel)
    {
        int[] heads = HeadGrouping.ChooseHeads(estimate.Channels, estimate.RfChains, settings.Number(HeadThreshold));
        Matrix<Complex> analog = Quantized(estimate.Network).Nearest(estimate.Channels.Rows(heads).Transpose());

        Matrix<Complex> effective = estimate.Channels.Received(analog);
        double[] strength = effective.RowPowers();
        int[][] groups = Groups.Around(heads, Correlation.OfRows(effective));
        groups = Groups.StrongestFirst(groups, (user, _) => strength[user]);
        Matrix<Complex> digital = ZeroForcing.Digital(estimate, analog, [.. groups.Select(users => users[0])]);

        Matrix<double> gains = estimate.Gains(analog.Times(digital));
        groups = Groups.InSicOrder(groups, gains);
        double[]? power = ExactAllocation.Allocate(estimate.AsInThePaper(), gains, groups, access);
        return power is null ? Proposal.None : Proposal.Of(new NomaDesign(groups, analog, digital, power), access);
    }

    private static AnalogNetwork Quantized(AnalogNetwork network) =>
        network.PhaseBits > 0
            ? network
            : new(network.Antennas, network.RfChains, network.Architecture, DefaultPhaseBits);
}
