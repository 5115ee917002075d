using System.Numerics;
using CsCheck;
using MathNet.Numerics.LinearAlgebra;
using Noma.Core.Beamforming;
using Noma.Core.Configuration;
using Noma.Core.Numerics;
using Noma.Core.Solvers.Gradient;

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

    /// <summary>The same problem with impairments and an objective. Its circuits consume half a watt.</summary>
    public static Problem With(
        this Problem problem,
        Objective objective = Objective.SumRate,
        double csiError = 0,
        double sicResidual = 0,
        Decoding decoding = Decoding.Checked
    ) =>
        new(problem, problem.Channels, problem.MinRate)
        {
            Objective = objective,
            CsiError = csiError,
            SicResidual = sicResidual,
            Decoding = decoding,
            CircuitWatts = 0.5,
        };

    public static NomaDesign Design(Problem problem) => new JointSearch(problem, new RandomStream(1)).Run();

    /// <summary>The problem's objective by the evaluator; 0 if infeasible.</summary>
    public static double Worth(Problem problem, Solution solution)
    {
        if (!solution.Feasible)
        {
            return 0;
        }

        double watts = problem.TransmitWatts * solution.PowerShare.Value + problem.CircuitWatts;
        return problem.Objective switch
        {
            Objective.MaxMin => solution.Rate.Min(),
            Objective.EnergyEfficiency => solution.SumRate / watts,
            _ => solution.SumRate,
        };
    }

    public static double Worth(Problem problem, NomaDesign design) => Worth(problem, Rates.Evaluate(problem, design));

    /// <summary>As <see cref="Seeded.ForAll"/>, but a failure says what the problem was.</summary>
    public static void ForAllProblems(this Gen<Problem> problems, Action<Problem> check, int count = 100) =>
        problems.Select(problem => new Described(problem)).ForAll(described => check(described.Problem), count);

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
        Assert.InRange(solution.SumRate, 0, Run("digital-dpc", problem).SumRate + 1e-6);
        return solution;
    }

    private sealed record Described(Problem Problem)
    {
        public override string ToString() =>
            $"{Problem.Objective}, {Problem.Decoding}, error {Problem.CsiError}, residual {Problem.SicResidual}, "
            + $"N {Problem.Antennas}, M {Problem.RfChains}, {Problem.Network.Architecture}, "
            + $"{Problem.Network.PhaseBits} bits, "
            + $"P {Problem.TotalPower}, watts {Problem.TransmitWatts} + {Problem.CircuitWatts}, "
            + $"rates {string.Join(' ', Problem.MinRate)}, gains {string.Join(' ', Problem.Channels.RowPowers())}";
    }
}
