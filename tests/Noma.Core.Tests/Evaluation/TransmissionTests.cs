using System.Numerics;
using CsCheck;
using MathNet.Numerics.LinearAlgebra;
using Noma.Core.Evaluation;

namespace Noma.Core.Tests.Evaluation;

public class TransmissionTests
{
    // Two users. On the beams e_0 and e_1, their gains are (4, 1) and (1, 9).
    private static readonly Matrix<Complex> Channels = Matrix<Complex>.Build.DenseOfRowArrays([2, 1], [1, 3]);
    private static readonly Matrix<Complex> Axes = Matrix<Complex>.Build.DenseIdentity(2);
    private static readonly Problem Free = Examples.Of(Channels, 2, 10, 0);
    private static readonly Slot Private = Slot.Linear(2, [0, 1], null, Axes, [3, 2]);

    // A common stream on e_0, a quarter of it for user 0 and half for user 1, above the two private ones.
    private static readonly Slot RateSplitting = new()
    {
        Analog = null,
        Digital = Matrix<Complex>.Build.DenseOfRowArrays([1, 0, 1], [0, 1, 0]),
        Power = [3, 2, 5],
        Owners = Matrix<double>.Build.DenseOfRowArrays([1, 0], [0, 1], [0.25, 0.5]),
        Decodes =
        [
            [2, 0],
            [2, 1],
        ],
    };

    [Fact]
    public void Linear_precoding_takes_the_other_streams_for_noise()
    {
        Solution solution = Evaluator.Evaluate(Free, new Transmission(Private));

        AssertRates([Math.Log2(1 + 12.0 / 3), Math.Log2(1 + 18.0 / 4)], solution);
        Assert.Null(solution.SicValid);
    }

    [Fact]
    public void A_common_stream_has_the_rate_of_its_worst_listener_and_is_split_among_its_owners()
    {
        double common = Math.Log2(1 + Math.Min(20.0 / (1 + 12 + 2), 5.0 / (1 + 3 + 18)));
        Solution solution = Evaluator.Evaluate(Free, new Transmission(RateSplitting));

        AssertRates([Math.Log2(1 + 12.0 / 3) + common / 4, Math.Log2(1 + 18.0 / 4) + common / 2], solution);
        Assert.True(solution.SicValid);
    }

    [Fact]
    public void Slots_count_by_their_shares_and_each_has_the_whole_budget()
    {
        Slot Alone(int user, double share) =>
            Slot.Linear(2, [user], null, Axes.SubMatrix(0, 2, user, 1), [10]) with
            {
                Share = share,
            };

        Solution solution = Evaluator.Evaluate(Free, new Transmission(Alone(0, 0.5), Alone(1, 0.2), Alone(0, 0.1)));

        AssertRates([0.6 * Math.Log2(41), 0.2 * Math.Log2(91)], solution);
    }

    [Fact]
    public void A_missed_minimum_rate_zeroes_the_sum_rate_and_keeps_the_delivered_rates()
    {
        Solution solution = Evaluator.Evaluate(Examples.Of(Channels, 2, 10, 2.4), new Transmission(Private));

        Assert.Equal((false, 0, null), (solution.Feasible, solution.SumRate, solution.Rate));
        AssertRates([Math.Log2(5), Math.Log2(5.5)], solution);
    }

    [Theory]
    [InlineData(6, 4.001)]
    [InlineData(-0.001, 2)]
    [InlineData(double.PositiveInfinity, 2)]
    public void Powers_that_cannot_be_sent_deliver_nothing(double first, double second)
    {
        Solution solution = Evaluator.Evaluate(Free, new Transmission(Private with { Power = [first, second] }));

        Assert.Equal((false, null), (solution.Feasible, solution.Transmission));
        Assert.Contains(first < 0 ? "negative" : "the budget is 10", solution.Obstacle);
        AssertRates([0, 0], solution);
    }

    [Fact]
    public void A_transmission_that_cheats_is_refused()
    {
        static string Refusal(params Slot[] slots) =>
            Assert.Throws<ArgumentException>(() => Evaluator.Evaluate(Free, new Transmission(slots))).Message;

        Assert.Contains("shares", Refusal(Private, Private with { Share = 0.01 }));
        Assert.Contains("shares", Refusal(Private with { Share = double.NaN }));
        Assert.Contains(
            "slot 1, the beam of stream 0",
            Refusal(Private with { Share = 0 }, Private with { Digital = Axes * 2 })
        );
        Assert.Contains("norm 1", Refusal(Private with { Digital = Axes * double.NaN, Power = [0, 0] }));
        Assert.Contains("modulus", Refusal(Private with { Analog = Axes }));
        Assert.Contains("2 x 2", Refusal(Private with { Analog = RateSplitting.Digital }));
        Assert.Contains("2 x 3", Refusal(RateSplitting with { Digital = Axes }));
        Assert.Contains("owners must be 3 x 2", Refusal(RateSplitting with { Owners = Private.Owners }));
        Assert.Contains("parts of stream 0", Refusal(RateSplitting with { Owners = RateSplitting.Owners * 1.1 }));
        Assert.Contains(
            "user 1 owns a part of stream 2",
            Refusal(
                RateSplitting with
                {
                    Decodes =
                    [
                        [2, 0],
                        [1],
                    ],
                }
            )
        );
        Assert.Contains(
            "distinct",
            Refusal(
                Private with
                {
                    Decodes =
                    [
                        [0, 0],
                        [1],
                    ],
                }
            )
        );
        Assert.Contains(
            "distinct",
            Refusal(
                Private with
                {
                    Decodes =
                    [
                        [0],
                        [2],
                    ],
                }
            )
        );
        Assert.Contains(
            "each of 2 users",
            Refusal(
                Private with
                {
                    Decodes =
                    [
                        [0],
                    ],
                }
            )
        );
        Assert.Contains("NaN", Refusal(Private with { Power = [1, double.NaN] }));
    }

    [Fact]
    public void Checked_decoding_lowers_exactly_the_rates_that_rest_on_failing_sic()
    {
        int failing = 0;
        Gen.Select(Gen.Int[0, 9999], Gen.Int[1, 3], Gen.Int[4, 7])
            .ForAll(drawn =>
            {
                (int draw, int chains, int users) = drawn;
                Problem problem = Examples.Drawn(draw, 16, chains, users, 1000, 0.1);
                Solution assumed = Examples.Solve("head-steered", problem);
                Solution held = Examples.Solve("head-steered", problem.Checked());
                if (!assumed.Feasible)
                {
                    return;
                }

                double[] loss = [.. assumed.Delivered.Zip(held.Delivered, (before, after) => before - after)];
                Assert.All(loss, lost => Assert.True(lost >= 0));
                Assert.Equal(assumed.SicValid, loss.Max() <= 1e-6);
                AssertRates(Evaluator.Evaluate(problem, assumed.Transmission).Delivered, held);
                failing += assumed.SicValid == false ? 1 : 0;
            });

        Assert.InRange(failing, 5, 95);
    }

    private static void AssertRates(IEnumerable<double> expected, Solution solution) =>
        Assert.Equal(expected, solution.Delivered, (a, b) => Math.Abs(a - b) < 1e-12);
}
