using CsCheck;
using Noma.Core.Power;

namespace Noma.Core.Tests.Power;

public class IntraGroupPowerTests
{
    [Fact]
    public void Both_forms_of_the_floor_and_of_the_split_agree_with_the_SINR()
    {
        Gen<(double[], double[], double)> groups =
            from users in Gen.Int[1, 5]
            from eta in Seeded.OneOf(0, 0.1, 1, 7).Array[users]
            from cost in Gen.Double[0.01, 10].Array[users]
            from surplus in Gen.Double[0, 100]
            select (eta, cost, surplus);

        groups.ForAll(group =>
        {
            (double[] eta, double[] cost, double surplus) = group;
            int[] users = [.. Enumerable.Range(0, eta.Length)];
            double floor = IntraGroupPower.Floor(users, eta, cost);
            double jointFloor = IntraGroupPower.FloorWithWeights(users, eta, cost, new double[eta.Length], out _);
            double level = IntraGroupPower.Level(users, eta, cost);
            double[] swarmPower = new double[eta.Length];
            double[] jointPower = new double[eta.Length];
            IntraGroupPower.Split(users, eta, cost, floor + surplus, swarmPower);
            IntraGroupPower.SplitWithoutCancellation(users, eta, cost, jointFloor + surplus, jointPower);

            Assert.All([swarmPower, jointPower], power =>
            {
                Assert.Equal(floor + surplus, power.Sum(), tolerance: 1e-8);
                foreach (int k in users)
                {
                    double sinr = power[k] / (power[..k].Sum() + cost[k]);
                    double expected = k == 0 ? (1 + eta[0]) * (1 + surplus / level) - 1 : eta[k];
                    Assert.Equal(expected, sinr, tolerance: 1e-8);
                }
            });
        });
    }
}
