using Noma.Core.Configuration;
using Noma.Core.Grouping;
using Noma.Core.Power;

namespace Noma.Core.Schemes;

/// <summary>
/// The control variates: formulas of the true channel that cost about as much as drawing it, and follow the schemes'
/// rates closely. It is planned and handed out as a scheme is. No plug-in can have its name, for the comma.
/// </summary>
internal sealed class Predictor() : Scheme("predictor, for control variates", revision: 1, [SystemKeys.RfChains])
{
    /// <summary>How many values a draw gives.</summary>
    public const int Values = 4;

    public static Predictor Instance { get; } = new();

    /// <param name="scenario">The settings.</param>
    /// <param name="realization">With the seed, it fixes the channel and the groups.</param>
    /// <param name="givenChannels">K × N, to take in place of a draw from the scenario's model.</param>
    public static double[] Of(Scenario scenario, int realization, Matrix<Complex>? givenChannels = null)
    {
        Matrix<Complex> channels = givenChannels ?? scenario.DrawChannels(realization);
        int chains = scenario.Network.RfChains;
        double power = scenario.TotalPower;

        // The scheme's own random numbers, so that the groups are those of bc-pso.
        RandomStream random = RandomStream.ForScheme(scenario.Seed, realization);
        int[][] groups = KMeansGrouping.Group(channels, random.Distinct(chains, channels.RowCount));
        Matrix<Complex> groupHeads = channels.Rows(Array.ConvertAll(groups, users => users[0]));

        double[] gains = channels.RowPowers();
        Array.Sort(gains);
        double strongestUsers = WaterFilling.SumRate(gains[^chains..], power);
        double zeroForcedHeads = WaterFilling.SumRate(ZeroForcingGains(groupHeads), power);
        double allUsers = WaterFilling.SumRate(gains, power);
        double commonRate = Math.Log2(1 + power / gains.Sum(gain => 1 / gain));

        // Any value will do for a draw beyond double precision, so long as it is always the same.
        double[] values = [strongestUsers, zeroForcedHeads, allUsers, commonRate];
        return Array.ConvertAll(values, value => double.IsFinite(value) ? value : 0);
    }

    /// <summary>1 / [(HHᴴ)⁻¹]_kk; 0 where the users are not independent.</summary>
    private static double[] ZeroForcingGains(Matrix<Complex> channels)
    {
        Matrix<Complex> inverse = channels.Received(channels.Transpose()).Inverse();
        double[] gains = new double[channels.RowCount];
        for (int k = 0; k < gains.Length; k++)
        {
            gains[k] = inverse[k, k].Real > 0 ? 1 / inverse[k, k].Real : 0;
        }

        return gains;
    }
}
