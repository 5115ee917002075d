using Noma.Core.Solvers.Gradient;

namespace Noma.Core.Solvers.Splitting;

/// <summary>Turns the beams that the search found into one slot: the private streams, then the common one.</summary>
internal static class SplitDesign
{
    /// <summary>The slot for A and the M beams' D, for which the loss was last evaluated.</summary>
    public static Transmission Of(Problem problem, SplitLoss loss, Matrix<Complex> analog, Matrix<Complex> ofBeams)
    {
        SplitRoles roles = loss.Roles;
        int common = problem.RfChains;
        Matrix<Complex> mix = Matrix<Complex>.Build.Dense(common, common + 1);
        Matrix<double> owners = Matrix<double>.Build.Dense(common + 1, problem.Users);
        for (int m = 0; m < common; m++)
        {
            mix[m, m] = loss.Mix.Private(m);
            mix[m, common] = roles.Decoders.Length > 0 ? loss.Mix.Common(m) : 0;
            owners[m, roles.Heads[m]] = 1;
        }

        owners.SetRow(common, loss.CommonShares());
        Matrix<Complex> digital = ofBeams * mix;
        double[] beamPower = (analog * digital).ColumnPowers();
        double[] power = BeamPowers.Scaled(beamPower, loss.UsedShare * problem.TotalPower);
        int[] sent = [.. Enumerable.Range(0, common + 1).Where(s => power[s] > 0)];
        if (sent.Length == 0)
        {
            return new Transmission();
        }

        Slot slot = new()
        {
            Analog = analog,
            Digital = Matrix<Complex>.Build.DenseOfColumnVectors(
                sent.Select(s => digital.Column(s) / Math.Sqrt(beamPower[s]))
            ),
            Power = [.. sent.Select(s => power[s])],
            Owners = Matrix<double>.Build.DenseOfRowVectors(sent.Select(s => owners.Row(s))),
            Decodes = [.. Enumerable.Range(0, problem.Users).Select(StreamsOf)],
        };
        return new Transmission(slot);

        int[] StreamsOf(int user)
        {
            int[] inOrder = [roles.Decoders.Contains(user) ? common : -1, Array.IndexOf(roles.Heads, user)];
            return [.. inOrder.Select(s => Array.IndexOf(sent, s)).Where(stream => stream >= 0)];
        }
    }
}
