using System.Numerics;
using CsCheck;
using MathNet.Numerics.LinearAlgebra;
using Noma.Core.Channels;
using Noma.Core.Evaluation;
using Noma.Core.Numerics;
using Noma.Core.Tests.Gradient;
using static Noma.Core.Tests.Gradient.JointCases;
using static Noma.Seeded;

namespace Noma.Core.Tests.Rivals;

/// <summary>Problems for the rivals, and their worth under an error in the CSI.</summary>
internal static class RivalCases
{
    public static Gen<Problem> Awkward =>
        from problem in DegenerateProblemTests.SmallProblems
        from objective in Gen.Enum<Objective>()
        from csiError in OneOf(0, 0, 1e-6, 0.01, 0.9)
        from sicResidual in OneOf(0, 0, 0.01, 1)
        select problem.With(objective, csiError, sicResidual);

    /// <summary>Two users of this squared norm, whose channels have this squared correlation.</summary>
    public static Matrix<Complex> TwoUsers(double gain, double correlation) =>
        Matrix<Complex>.Build.DenseOfArray(
            new Complex[,]
            {
                { 1, 0 },
                { Complex.ImaginaryOne * Math.Sqrt(correlation), Math.Sqrt(1 - correlation) },
            }
        ) * Math.Sqrt(gain);

    /// <summary>The mean objective of a design for one problem, on true channels that fit another's estimate.</summary>
    public static double MeanWorth(string scheme, Problem designedFor, Problem estimate)
    {
        Transmission sent = Run(scheme, designedFor).Transmission;
        RandomStream random = new(2);
        return Enumerable
            .Range(0, 100)
            .Select(_ => ChannelEstimate.Of(estimate.Channels, estimate.CsiError, random))
            .Select(channels => new Problem(estimate, channels, estimate.MinRate))
            .Average(truth => Worth(truth, Evaluator.Evaluate(truth, sent)));
    }

    /// <summary>The scheme, told of the error, does at least as well as untold with any one fixed margin.</summary>
    public static void AssertBeatsFixedMargins(
        string scheme,
        Func<int, double, Problem> pose,
        double minRate,
        double csiError
    )
    {
        int[] draws = [.. Enumerable.Range(0, 8)];
        double aware = draws.Sum(draw => MeanWorth(scheme, Estimate(draw), Estimate(draw)));
        Assert.All([0, 0.05, 0.2, 0.5, 1], margin =>
            Assert.InRange(draws.Sum(draw => MeanWorth(scheme, pose(draw, minRate + margin), Estimate(draw))), 0, aware)
        );

        Problem Estimate(int draw) => pose(draw, minRate).With(csiError: csiError);
    }
}
