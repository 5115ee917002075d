namespace Noma.Core.Power;

/// <summary>
/// The paper's power allocation: Algorithm 2 between the groups, then every user but a group's first at their minimum rate.
/// With c = (interference + noise) / own gain, a group's minimum rates need the floor Σ_k η_k c_k Π_{j after k}(1 + η_j),
/// and its rates add up to log2(Π(1 + η) + (power − floor) / c_first). Lemmas 1 and 2 are water-filling on that.
/// </summary>
internal static class GroupPowerAllocation
{
    /// <summary>Each user's power for groups in decoding order. Whether they are feasible is for <see cref="Rates"/> to say.</summary>
    public static double[] Allocate(Problem problem, Matrix<double> gains, int[][] groups, int sweeps, Access access)
    {
        double[] eta = problem.MinSinr;
        double total = problem.TotalPower;
        double[] groupPower = [.. groups.Select(_ => total / groups.Length)];

        double Cost(int user, int m) =>
            (1 + (access == Access.IdealNoma ? 0 : Rates.Interference(gains, user, m, groupPower))) / gains[user, m];

        // A user who asks for nothing costs nothing, even with no gain at all.
        double Need(int user, int m) => eta[user] > 0 ? eta[user] * Cost(user, m) : 0;

        for (int sweep = 0; sweep < sweeps; sweep++)
        {
            double[] floors =
            [
                .. groups.Select(
                    (users, m) => users.Aggregate(0.0, (floor, user) => floor * (1 + eta[user]) + Need(user, m))
                ),
            ];
            double[] levels =
            [
                .. groups.Select(
                    (users, m) => users.Aggregate(Cost(users[0], m), (level, user) => level * (1 + eta[user]))
                ),
            ];
            double needed = floors.Sum();
            if (!double.IsFinite(needed))
            {
                return new double[problem.Users];
            }

            groupPower =
                needed > total
                    ? [.. floors.Select(floor => floor * (total / needed))]
                    : [.. WaterFilling.Pour(levels, total - needed).Zip(floors, (extra, floor) => floor + extra)];
        }

        double[] power = new double[problem.Users];
        for (int m = 0; m < groups.Length; m++)
        {
            double left = groupPower[m];
            foreach (int user in groups[m].Skip(1).Reverse())
            {
                power[user] = (eta[user] * left + Need(user, m)) / (1 + eta[user]);
                left -= power[user];
            }

            bool roundedPastZero = left < 0 && left > -1e-13 * total;
            power[groups[m][0]] = roundedPastZero ? 0 : left;
        }

        return power;
    }
}
