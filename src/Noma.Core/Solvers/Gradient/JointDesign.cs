using Noma.Core.Beamforming;

namespace Noma.Core.Solvers.Gradient;

/// <summary>Turns the beams that the search found into groups, precoders and powers.</summary>
internal static class JointDesign
{
    /// <summary>The design for A and D (one row for each chain and beam), which carry the groups' powers; null if they are far from feasible.</summary>
    public static NomaDesign? Of(
        Problem problem,
        UnitChannels channels,
        int[][] groups,
        ComplexRows analogRows,
        ComplexRows weights
    )
    {
        int beams = problem.RfChains;
        Matrix<Complex> analog = Matrix<Complex>.Build.Dense(problem.Antennas, beams, (n, chain) =>
            analogRows[chain, n]
        );
        Matrix<Complex> digital = Matrix<Complex>.Build.Dense(beams, beams, (chain, m) => weights[m, chain]);
        double[] beamPower = (analog * digital).ColumnPowers();
        double sum = beamPower.Sum();

        // A beam that the search switched off still needs a direction.
        bool IsOn(int m) => double.IsFinite(sum) && beamPower[m] > 1e-200 * Math.Max(1, sum);
        digital = ZeroForcing.WithUnitBeams(analog, digital.MapIndexed((_, m, weight) => IsOn(m) ? weight : 0));
        double[] groupPower = [.. beamPower.Select((power, m) => IsOn(m) ? problem.TotalPower * (power / sum) : 0)];

        // Order and shares come from the very gains that judge them, so rounding cannot make SIC fail.
        Matrix<double> gains = problem.Gains(analog * digital);
        double Cost(int user, int m) => (1 + Rates.Interference(gains, user, m, groupPower)) / gains[user, m];
        ILookup<int, int> unserved = Enumerable
            .Range(0, problem.Users)
            .Except(groups.SelectMany(users => users))
            .ToLookup(user => Enumerable.Range(0, beams).MaxBy(m => gains[user, m] * groupPower[m]));
        int[][] ordered =
        [
            .. groups.Select((users, m) => users.Concat(unserved[m]).OrderBy(user => Cost(user, m)).ToArray()),
        ];

        double[] power = new double[problem.Users];
        for (int m = 0; m < beams; m++)
        {
            double left = groupPower[m];
            foreach (int user in ordered[m].Skip(1).Reverse().Where(user => channels.MinSinr[user] > 0))
            {
                double eta = channels.MinSinr[user],
                    cost = Cost(user, m);
                (power[user], left) = (eta * (left + cost) / (1 + eta), (left - eta * cost) / (1 + eta));
            }

            power[ordered[m][0]] = left;
        }

        return power.All(double.IsFinite) ? new NomaDesign(ordered, analog, digital, power) : null;
    }
}
