using Noma.Core.Beamforming;
using Noma.Core.Channels;
using Noma.Core.Grouping;
using Noma.Core.Power;

namespace Noma.Core.Schemes;

/// <summary>Analog beams aimed at strong users, shared by NOMA (our reconstruction of the paper's reference [13]) or by FDMA.</summary>
internal sealed class HeadSteeredScheme(string name, Access access)
    : Scheme(name, revision: 1, SchemeInputs.HybridProblem | SchemeInputs.HeadThreshold)
{
    private const int DefaultPhaseBits = 4;

    public override Solution Solve(Problem problem, SolverSettings settings, RandomStream random)
    {
        int[] heads = HeadGrouping.ChooseHeads(problem.Channels, problem.RfChains, settings.HeadThreshold);
        AnalogNetwork network =
            problem.Network.PhaseBits > 0
                ? problem.Network
                : new AnalogNetwork(problem.Antennas, problem.RfChains, problem.Network.Architecture, DefaultPhaseBits);
        Matrix<Complex> analog = network.Nearest(problem.Channels.Rows(heads).Transpose());

        Matrix<Complex> effective = problem.Channels.Received(analog);
        double[] strength = effective.RowPowers();
        int[][] groups = Groups.StrongestFirst(Groups.Around(heads, Correlation.OfRows(effective)), (user, _) =>
            strength[user]
        );
        Matrix<Complex> digital = ZeroForcing.Digital(problem, analog, [.. groups.Select(users => users[0])]);

        Matrix<double> gains = problem.Gains(analog * digital);
        groups = Groups.InSicOrder(groups, gains);
        return ExactAllocation.Allocate(problem, gains, groups, access) is { } power
            ? Rates.Evaluate(problem, new NomaDesign(groups, analog, digital, power), access)
            : Solution.Infeasible;
    }
}
