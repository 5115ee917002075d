using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Noma.Core.Beamforming;
using Noma.Core.Channels;
using Noma.Core.Numerics;
using Noma.Core.Schemes;

namespace Noma.Core.Tests.Gradient;

/// <summary>Problems for the joint search, and what must hold for every answer to them.</summary>
internal static class JointCases
{
    private static readonly MultipathModel LineOfSight = new(MultipathModel.LineOfSight(4, -15), 2, 30, 10, 100);

    public static Matrix<Complex> Draw(int users, int antennas, int realization = 0) =>
        LineOfSight.Draw(users, antennas, RandomStream.ForChannel(1, realization));

    public static Problem Pose(
        Matrix<Complex> channels,
        int rfChains = 2,
        double snrDb = 30,
        double minRate = 1,
        Architecture architecture = Architecture.FullyConnected,
        int phaseBits = 0
    ) =>
        new(
            channels,
            new AnalogNetwork(channels.ColumnCount, rfChains, architecture, phaseBits),
            Math.Pow(10, snrDb / 10),
            [.. Enumerable.Repeat(minRate, channels.RowCount)]
        );

    public static Solution Run(string scheme, Problem problem) =>
        BuiltInSchemes
            .All.Single(candidate => candidate.Name == scheme)
            .Solve(problem, new SolverSettings(), RandomStream.ForScheme(1, 0));

    public static double Bound(Problem problem) => Run("upper-bound", problem).SumRate;

    /// <summary>Solves, and checks decodability and the bound. Rates has already checked the hardware, the budget and the minimum rates.</summary>
    public static Solution Solve(Problem problem)
    {
        Solution solution = Run("joint-gradient", problem);
        Assert.Equal(solution.Feasible ? true : null, solution.SicValid);
        Assert.InRange(solution.SumRate, 0, Bound(problem) + 1e-6);
        return solution;
    }
}
