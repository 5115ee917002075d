using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Noma.Core.Beamforming;
using Noma.Core.Configuration;
using Noma.Core.Numerics;

namespace Noma.Core.Tests.Gradient;

/// <summary>Problems for the joint search, and what must hold for every answer to them.</summary>
internal static class JointCases
{
    public static Matrix<Complex> Draw(int users, int antennas, int realization = 0) =>
        Examples.Los.Draw(users, antennas, RandomStream.ForChannel(1, realization));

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

    public static Solution Run(string scheme, Problem problem) => Examples.Solve(scheme, problem, Settings.Defaults);

    public static double Bound(Problem problem) => Run("upper-bound", problem).SumRate;

    /// <summary>
    /// Solves, and checks decodability and the bound. Rates has already checked the hardware, the budget and the
    /// minimum rates.
    /// </summary>
    public static Solution Solve(Problem problem)
    {
        Solution solution = Run("joint-gradient", problem);
        Assert.Equal(solution.Feasible ? true : null, solution.SicValid);
        Assert.InRange(solution.SumRate, 0, Bound(problem) + 1e-6);
        return solution;
    }
}
