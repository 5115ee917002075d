using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Noma.Core.Beamforming;
using Noma.Core.Channels;
using Noma.Core.Numerics;
using Noma.Core.Schemes;
using Noma.Core.Solvers.Swarm;

namespace Noma.Core.Tests;

internal static class Examples
{
    public static MultipathModel Los { get; } = new(MultipathModel.LineOfSight(4, -15), 2, 30, 10, 100);

    public static MultipathModel Nlos { get; } = Los with { PathPowers = MultipathModel.NoLineOfSight(4, null) };

    public static SolverSettings SmallSwarm { get; } =
        new()
        {
            Swarm = new SwarmSettings { Particles = 37, Iterations = 25 },
        };

    /// <summary>Six users and 16 antennas by formula, so that the NumPy model in bench/baselines can give expected values.</summary>
    public static Matrix<Complex> Fixed =>
        Matrix<Complex>.Build.Dense(6, 16, (k, n) =>
            Complex.FromPolarCoordinates(1.5 - 0.2 * k, Math.PI * n * Math.Sin(1.3 * k + 0.4))
            + Complex.FromPolarCoordinates(0.4, Math.PI * n * Math.Cos(2.1 * k + 1) + k)
        );

    public static Problem Of(Matrix<Complex> channels, int chains, double power, params double[] rates) =>
        new(
            channels,
            new AnalogNetwork(channels.ColumnCount, chains),
            power,
            rates.Length == 1 ? Enumerable.Repeat(rates[0], channels.RowCount).ToArray() : rates
        );

    public static Problem Drawn(int draw, int antennas, int chains, int users, double power, params double[] rates) =>
        Of(Los.Draw(users, antennas, RandomStream.ForChannel(1, draw)), chains, power, rates);

    public static Problem On(this Problem problem, Architecture architecture, int bits) =>
        new(
            problem.Channels,
            new AnalogNetwork(problem.Antennas, problem.RfChains, architecture, bits),
            problem.TotalPower,
            problem.MinRate
        );

    public static Scheme Scheme(string name) => BuiltInSchemes.All.Single(scheme => scheme.Name == name);

    public static Solution Solve(string scheme, Problem problem, SolverSettings settings = null, int draw = 0) =>
        Scheme(scheme).Solve(problem, settings ?? SmallSwarm, RandomStream.ForScheme(1, draw));
}
