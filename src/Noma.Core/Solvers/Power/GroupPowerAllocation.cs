namespace Noma.Core.Power;

/// <summary>
/// The paper's power allocation: Algorithm 2 between the groups, then <see cref="IntraGroupPower"/> within each.
/// While the interference is held, Lemmas 1 and 2 amount to water-filling above the floors:
/// P_m = f_m + max(0, μ − ℓ_m).
/// </summary>
internal static class GroupPowerAllocation
{
    /// <summary>A power that is negative by less than this share of the budget is 0 but for rounding.</summary>
    private const double Rounding = 1e-13;

    /// <summary>
    /// Each user's power for groups in decoding order. Whether they are feasible is for <see cref="Rates"/> to say.
    /// </summary>
    public static double[] Allocate(Problem problem, Matrix<double> gains, int[][] groups, int sweeps, Access access)
    {
        double[] eta = problem.MinSinr;
        double budget = problem.TotalPower;
        double[] groupPower = new double[groups.Length];
        Array.Fill(groupPower, budget / groups.Length);
        double[] cost = IntraGroupPower.Costs(gains, groups, groupPower, access);
        for (int sweep = 0; sweep < sweeps; sweep++)
        {
            double[] floors = [.. groups.Select(users => IntraGroupPower.Floor(users, eta, cost))];
            double[] levels = [.. groups.Select(users => IntraGroupPower.Level(users, eta, cost))];
            if (!double.IsFinite(floors.Sum()))
            {
                // A user with a minimum rate has no gain, so no powers can serve.
                return new double[problem.Users];
            }

            groupPower = ShareBudget(floors, levels, budget);
            cost = IntraGroupPower.Costs(gains, groups, groupPower, access);
        }

        double[] power = new double[problem.Users];
        for (int m = 0; m < groups.Length; m++)
        {
            IntraGroupPower.Split(groups[m], eta, cost, groupPower[m], power);
            int first = groups[m][0];
            if (power[first] < 0 && power[first] > -Rounding * budget)
            {
                power[first] = 0;
            }
        }

        return power;
    }

    private static double[] ShareBudget(double[] floors, double[] levels, double budget)
    {
        double floorSum = floors.Sum();
        if (floorSum > budget)
        {
            // The paper leaves this case open. Scaling the floors to the budget lets a later sweep find that they fit.
            return [.. floors.Select(floor => floor * (budget / floorSum))];
        }

        return WaterFilling.AboveFloors(floors, levels, budget - floorSum);
    }
}
