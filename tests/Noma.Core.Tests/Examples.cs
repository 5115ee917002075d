using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Noma.Core.Beamforming;
using Noma.Core.Channels;
using Noma.Core.Configuration;
using Noma.Core.Evaluation;
using Noma.Core.Numerics;
using Noma.Core.Schemes;

namespace Noma.Core.Tests;

internal static class Examples
{
    public static ModelAt Los { get; } = new(new LosModel(), Settings.Defaults);

    public static ModelAt Nlos { get; } = new(new NlosModel(), Settings.Defaults);

    public static Settings SmallSwarm { get; } =
        Settings.Defaults.With(SwarmKeys.Particles, 37).With(SwarmKeys.Iterations, 25);

    /// <summary>Six users and 16 antennas by formula, for which bench/baselines gives expected values.</summary>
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

    public static Problem Checked(this Problem problem) =>
        new(problem.Channels, problem.Network, problem.TotalPower, problem.MinRate) { Decoding = Decoding.Checked };

    public static Scheme Scheme(string name) => BuiltInSchemes.Find(name);

    public static Solution Solve(string scheme, Problem problem, Settings settings = null, int draw = 0)
    {
        if (Scheme(scheme) is Bound bound)
        {
            return new Solution { Feasible = true, SumRate = bound.SumRate(problem) };
        }

        using ISolver solver = ((DesignScheme)Scheme(scheme)).Open();
        return Evaluator.Evaluate(
            problem,
            solver.Propose(problem, settings ?? SmallSwarm, RandomStream.ForScheme(1, draw), default)
        );
    }

    public sealed record ModelAt(ChannelModel Model, Settings Settings)
    {
        public Matrix<Complex> Draw(int users, int antennas, RandomStream random) =>
            Model.DrawDrop(users, ArrayKeys.Read(antennas, Settings), Settings, random).Channels;
    }
}
