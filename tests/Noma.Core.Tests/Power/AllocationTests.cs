using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Noma.Core.Grouping;
using Noma.Core.Power;

namespace Noma.Core.Tests.Power;

public class AllocationTests
{
    private const double Budget = 20;
    private const int Steps = 120;

    private static readonly int[][] Members =
    [
        [0, 1],
        [2, 3],
    ];

    [Fact]
    public void Without_interference_Algorithm_2_is_as_good_as_brute_force() =>
        HoldsAgainstBruteForce(leak: 0, (problem, gains, groups) =>
            GroupPowerAllocation.Allocate(problem, gains, groups, 6, Access.Noma)
        );

    [Fact]
    public void With_interference_the_exact_allocation_is_as_good_as_brute_force() =>
        HoldsAgainstBruteForce(leak: 0.4, (problem, gains, groups) =>
            ExactAllocation.Allocate(problem, gains, groups)?.ToArray()
        );

    [Theory]
    [InlineData(new[] { 1.0, 2, 10 }, 3, new[] { 2.0, 1, 0 })]
    [InlineData(new[] { 1e18, 1e18 }, 1, new[] { 0.5, 0.5 })]
    [InlineData(new[] { double.PositiveInfinity, 4 }, 1, new[] { 0.0, 1 })]
    [InlineData(new[] { double.PositiveInfinity }, 1, new[] { 0.0 })]
    public void Water_finds_its_level(double[] levels, double budget, double[] expected) =>
        Assert.Equal(expected, WaterFilling.Allocate(levels, budget));

    private static void HoldsAgainstBruteForce(double leak, Func<Problem, Matrix<double>, int[][], double[]> allocate)
    {
        Random random = new(4);
        int feasible = 0;
        for (int trial = 0; trial < 14; trial++)
        {
            double[] minRate = [.. Enumerable.Range(0, 4).Select(_ => random.NextDouble() * (0.3 + trial * 0.35))];
            Matrix<double> gains = Matrix<double>.Build.Dense(4, 2, (k, m) =>
                k / 2 == m ? 0.2 + 4 * random.NextDouble() : leak * random.NextDouble()
            );
            int[][] groups = Groups.InSicOrder(Members, gains);
            double[,] table = gains.ToArray();
            double[] power = allocate(
                Examples.Of(Matrix<Complex>.Build.Dense(4, 2), 2, Budget, minRate),
                gains,
                groups
            );

            double ours =
                power is not null && power.Min() >= 0 && power.Sum() <= Budget + 1e-9
                    ? SumRate(table, groups, power, minRate)
                    : 0;
            double best = BruteForce(table, groups, minRate);
            Assert.True(ours >= best - 1e-6, $"trial {trial}: {ours} against {best}");
            feasible += best > 0 ? 1 : 0;
        }

        Assert.InRange(feasible, 4, 13);
    }

    private static double BruteForce(double[,] gains, int[][] groups, double[] minRate)
    {
        double best = 0,
            unit = Budget / Steps;
        for (int a = 0; a <= Steps; a++)
        {
            for (int b = 0; a + b <= Steps; b++)
            {
                for (int c = 0; a + b + c <= Steps; c++)
                {
                    best = Math.Max(
                        best,
                        SumRate(gains, groups, [a * unit, b * unit, c * unit, (Steps - a - b - c) * unit], minRate)
                    );
                }
            }
        }

        return best;
    }

    private static double SumRate(double[,] gains, int[][] groups, ReadOnlySpan<double> power, double[] minRate)
    {
        double sum = 0;
        for (int k = 0; k < 4; k++)
        {
            int m = k / 2;
            double others =
                gains[k, 1 - m] * (power[2 - 2 * m] + power[3 - 2 * m])
                + (groups[m][0] == k ? 0 : gains[k, m] * power[groups[m][0]]);
            double rate = Math.Log2(1 + gains[k, m] * power[k] / (others + 1));
            if (rate < minRate[k] - 1e-9)
            {
                return 0;
            }

            sum += rate;
        }

        return sum;
    }
}
