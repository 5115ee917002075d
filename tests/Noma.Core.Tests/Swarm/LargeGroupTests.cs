using Noma.Core.Configuration;
using Noma.Core.Numerics.Simd;
using Noma.Core.Schemes;

namespace Noma.Core.Tests.Swarm;

public class LargeGroupTests
{
    [Fact]
    public void The_network_is_a_stable_sort_at_every_size_of_a_group()
    {
        Random random = new(1);
        for (int size = 1; size <= 256; size++)
        {
            // The lanes go from few ties to many.
            float[][] keys = [.. new[] { 1 << 20, 50, 5, 2 }.Select(values => Draw(size, () => random.Next(values)))];

            Assert.Equal(keys.Select(lane => Enumerable.Range(0, size).OrderBy(i => lane[i]).ToArray()), Order(keys));
        }
    }

    [Fact]
    public void A_lane_with_NaN_still_gets_each_index_once()
    {
        Random random = new(2);
        float[] values = [0, 1, 2, float.NaN, -float.NaN, float.PositiveInfinity];
        float[][] keys = [.. Enumerable.Range(0, 4).Select(_ => Draw(77, () => values[random.Next(values.Length)]))];

        Assert.All(Order(keys), lane => Assert.Equal(Enumerable.Range(0, 77), lane.Order()));
    }

    [Theory]
    [InlineData(1, 48, 0.02)]
    [InlineData(2, 150, 0.001)]
    [InlineData(2, 256, 0)]
    public void The_swarms_score_of_large_groups_is_the_double_precision_sum_rate(int chains, int users, double rate)
    {
        Settings settings = Settings.Defaults.With(SwarmKeys.Particles, 40).With(SwarmKeys.Iterations, 30);

        Solution solution = Examples.Solve("bc-pso-graded", Examples.Drawn(0, 8, chains, users, 1e5, rate), settings);

        Assert.True(solution.Feasible);
        Assert.Equal(solution.SumRate, solution.Convergence[^1], 1e-3);
    }

    private static float[] Draw(int size, Func<float> next) => [.. Enumerable.Range(0, size).Select(_ => next())];

    /// <summary>The network's order for each of four lanes.</summary>
    private static int[][] Order(float[][] keys)
    {
        int size = keys[0].Length;
        using AlignedMemory memory = new();
        NativeSpan<float> lanes = memory.Copy(Enumerable.Range(0, 4 * size).Select(i => keys[i % 4][i / 4]));
        NativeSpan<float> order = new SortingNetwork<Lanes128>(size, memory)
            .Order(lanes.As<Lanes128>(size))
            .As<float>(4 * size);
        return [.. keys.Select((_, lane) => Enumerable.Range(0, size).Select(i => (int)order[4 * i + lane]).ToArray())];
    }
}
