using CsCheck;
using Noma.Reports.Charts;

namespace Noma.Reports.Tests;

public sealed class ScaleTests
{
    [Theory]
    [InlineData(new[] { 0, 0.5, 1, 1.5 }, false, "0 0.5 1 1.5")]
    [InlineData(new[] { 0.1, 0.30000000000000004, 0.2 }, false, "0.1 0.2 0.3")]
    [InlineData(new[] { 64.0, 8, 16, 32, 128 }, true, "8 16 32 64 128")]
    [InlineData(new[] { 1.0, 2, 4 }, false, "1 2 3 4")]
    [InlineData(new[] { 1.0, 2, 3, 4, 5, 6, 7, 8 }, false, "1 2 3 4 5 6 7 8")]
    [InlineData(new[] { -10.0, 0, 25 }, false, "−10 −5 0 5 10 15 20 25")]
    [InlineData(new[] { 1.0, 1000 }, false, "1 1000")]
    public void A_sweep_gets_the_ticks_that_a_person_would_choose(double[] values, bool logarithmic, string ticks)
    {
        Scale scale = Scale.OfSweep(values, mayBeLogarithmic: true);

        Assert.Equal(logarithmic, scale.IsLogarithmic);
        Assert.Equal(ticks, string.Join(' ', scale.Ticks.Select(tick => tick.Text)));
    }

    [Fact]
    public void Any_sweep_gets_distinct_ticks_on_an_axis_that_holds_it() =>
        Gen.Select(Gen.Int[-300, 3000].ArrayUnique[2, 40], Gen.Int[-12, 12])
            .ForAll(
                drawn =>
                {
                    (int[] numbers, int exponent) = drawn;
                    double[] values = [.. numbers.Select(number => number * Math.Pow(10, exponent))];
                    Scale scale = Scale.OfSweep(values, mayBeLogarithmic: true);

                    Assert.InRange(scale.Ticks.Count, 2, 20);
                    Assert.Distinct(scale.Ticks.Select(tick => tick.Text));
                    Assert.All(values, value => Assert.InRange(scale.Position(value), scale.Minimum, scale.Maximum));
                },
                count: 1000
            );

    [Theory]
    [InlineData(0, 1)]
    [InlineData(68.6, 70)]
    [InlineData(100, 100)]
    [InlineData(0.0031, 0.0035)]
    public void A_value_axis_ends_on_a_round_number(double highest, double end) =>
        Assert.Equal(end, Scale.Around(0, highest, maxSteps: 9).Maximum, 1e-12);
}
