using CsCheck;
using MathNet.Numerics.Statistics;
using Noma.Studies.Statistics;

namespace Noma.Studies.Tests.Statistics;

public class QuantileTests
{
    [Fact]
    public void Quantiles_in_bounded_memory_are_those_of_the_sorted_values() =>
        Gen.Select(Gen.Int, Gen.Int[1, 3000], Seeded.OneOf(1, 50, 5000), Gen.Int[1, 5])
            .ForAll(drawn =>
            {
                (int seed, int count, int capacity, int kinds) = drawn;
                Random random = new(seed);

                // As users' rates are: zeros, crowds at the minimum rate, and a spread above it.
                double Rate() =>
                    random.Next(kinds) switch
                    {
                        0 => 0,
                        1 => 1 + 1e-15 * random.Next(-4, 5),
                        2 => 15 * random.NextDouble(),
                        3 => 1 + Math.Pow(10, -14 * random.NextDouble()),
                        _ => 900 + random.NextDouble(),
                    };
                double[] values = [.. Enumerable.Range(0, count).Select(_ => Rate())];

                double[] found = Quantiles.Of(values, new ValueRange(count, values.Min(), values.Max()), 40, capacity);

                IEnumerable<double> expected = Enumerable
                    .Range(0, 41)
                    .Select(step => values.QuantileCustom(step / 40.0, QuantileDefinition.R7));
                Assert.Equal(expected, found, (a, b) => Math.Abs(a - b) < 1e-9);
            });
}
