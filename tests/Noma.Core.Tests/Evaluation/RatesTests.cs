using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Noma.Core.Beamforming;

namespace Noma.Core.Tests.Evaluation;

public class RatesTests
{
    // With A·D = I, the gains are the squared entries of H.
    private static readonly Matrix<Complex> Analog =
        Matrix<Complex>.Build.DenseOfArray(
            new Complex[,]
            {
                { 1, 1 },
                { 1, -1 },
            }
        ) / Math.Sqrt(2);

    private static Problem ProblemWith(double leak, double rate = 0) =>
        Examples.Of(
            Matrix<Complex>.Build.DenseOfArray(
                new Complex[,]
                {
                    { 2, leak },
                    { 1, 1 },
                    { 0, 3 },
                }
            ),
            2,
            10,
            rate
        );

    private static NomaDesign Design(params double[] power) =>
        new(
            [
                [0, 1],
                [2],
            ],
            Analog,
            Analog,
            power
        );

    [Fact]
    public void Rates_follow_the_sinr_by_hand()
    {
        Solution solution = Rates.Evaluate(ProblemWith(leak: 0), Design(1, 4, 2));

        Assert.Equal(
            [Math.Log2(1 + 4.0), Math.Log2(1 + 4.0 / (1 + 2 + 1)), Math.Log2(1 + 18.0)],
            solution.Rate,
            (a, b) => Math.Abs(a - b) < 1e-12
        );
        Assert.True(solution.SicValid);
    }

    [Fact]
    public void Sic_fails_where_the_first_user_hears_too_much_of_another_beam() =>
        Assert.False(Rates.Evaluate(ProblemWith(leak: 5), Design(1, 4, 2)).SicValid);

    [Theory]
    [InlineData(1, 4, 2, 1 + 0.9e-6, true)]
    [InlineData(1, 4, 2, 1 + 1.1e-6, false)]
    [InlineData(1, 4, 5.001, 0, false)]
    [InlineData(-1e-9, 4, 2, 0, false)]
    public void Feasible_means_within_the_budget_and_the_tolerance(
        double first,
        double second,
        double third,
        double rate,
        bool feasible
    )
    {
        Solution solution = Rates.Evaluate(ProblemWith(0, rate), Design(first, second, third));

        Assert.Equal(feasible, solution.Feasible);
        Assert.Equal(feasible, solution.SumRate > 0);
    }

    [Fact]
    public void A_design_that_cheats_is_refused()
    {
        NomaDesign fair = Design(1, 4, 2);
        string Refusal(NomaDesign design, Problem problem = null) =>
            Assert.Throws<ArgumentException>(() => Rates.Evaluate(problem ?? ProblemWith(0), design)).Message;

        Assert.Contains("norm 1", Refusal(fair with { Digital = Analog * 2 }));
        Assert.Contains("modulus", Refusal(fair with { Analog = Matrix<Complex>.Build.DenseIdentity(2) }));
        Assert.Contains("wiring", Refusal(fair, ProblemWith(0).On(Architecture.SubConnected, 0)));
        Assert.Contains(
            "phase grid",
            Refusal(
                fair with
                {
                    Analog = Analog * Complex.ImaginaryOne,
                },
                ProblemWith(0).On(Architecture.FullyConnected, 1)
            )
        );
        Assert.Contains(
            "groups",
            Refusal(
                fair with
                {
                    Groups =
                    [
                        [0, 1],
                        [1],
                    ],
                }
            )
        );
        Assert.Contains("NaN", Refusal(Design(1, double.NaN, 1)));
    }
}
