using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Noma.Core;
using Noma.Core.Beamforming;
using Noma.Core.Channels;
using Noma.Core.Numerics;
using Noma.Core.Schemes;
using Noma.Core.Solvers.Swarm;
using Noma.Studies.Experiments;

namespace Noma.Studies.Plans;

/// <summary>One point's settings in the model's terms: all that a worker needs, save the channels of a file.</summary>
internal sealed class Scenario(Settings settings)
{
    public Settings Settings => settings;

    public long Seed => (long)settings[Keys.Seed]!;

    public int Users => settings.Whole(Keys.Users);

    public bool ReadsFile => settings.Text(Keys.Model) == Keys.FromFile;

    /// <summary>The amplitude factor of <c>gain_db</c>.</summary>
    public double Gain => Math.Pow(10, settings.Number(Keys.GainDb) / 20);

    public IReadOnlyList<double> MinRates =>
        settings[Keys.MinRate] as double[] ?? [.. Enumerable.Repeat(settings.Number(Keys.MinRate), Users)];

    public AnalogNetwork Network { get; } =
        new(
            settings.Whole(Keys.Antennas),
            settings.Whole(Keys.RfChains),
            settings.Text(Keys.Architecture) == Keys.SubConnected
                ? Architecture.SubConnected
                : Architecture.FullyConnected,
            settings.Whole(Keys.PhaseBits)
        );

    public SolverSettings Solver { get; } =
        new()
        {
            HeadThreshold = settings.Number(Keys.HeadThreshold),
            Swarm = new SwarmSettings
            {
                Particles = settings.Whole(Keys.Particles),
                Iterations = settings.Whole(Keys.Iterations),
                Cognitive = settings.Number(Keys.Cognitive),
                Social = settings.Number(Keys.Social),
                InertiaMax = settings.Number(Keys.InertiaMax),
                InertiaMin = settings.Number(Keys.InertiaMin),
                PowerSweeps = settings.Whole(Keys.PowerSweeps),
            },
        };

    public IReadOnlyList<double> PathPowers =>
        settings.Text(Keys.Model) == Keys.Los
            ? MultipathModel.LineOfSight(settings.Whole(Keys.Paths), settings.Number(Keys.NlosOffsetDb))
            : MultipathModel.NoLineOfSight(settings.Whole(Keys.Paths), (double?)settings[Keys.NlosPathPower]);

    /// <summary>Reads what <see cref="ToText"/> wrote.</summary>
    public static Scenario FromText(string text) => new(ExperimentFile.Parse(text, "lease", []).Settings);

    public string ToText() =>
        string.Concat(
            Keys.All.Where(key => key.Input != SchemeInputs.None && settings.IsSet(key))
                .Select(key =>
                    $"{(key.Table.Length > 0 ? key.Table + "." : "")}{key.Name} = {TomlText.Of(settings[key]!)}\n"
                )
        );

    public Matrix<Complex> DrawChannels(int realization) =>
        new MultipathModel(
            PathPowers,
            settings.Number(Keys.PathLossExponent),
            settings.Number(Keys.ReferenceDistance),
            settings.Number(Keys.MinDistance),
            settings.Number(Keys.MaxDistance)
        ).Draw(Users, Network.Antennas, RandomStream.ForChannel(Seed, realization)) * Gain;

    public Problem ProblemOf(Matrix<Complex> channels) =>
        new(channels, Network, Math.Pow(10, settings.Number(Keys.SnrDb) / 10), MinRates);

    public Solution Solve(Scheme scheme, Problem problem, int realization)
    {
        Solution solution = scheme.Solve(problem, Solver, RandomStream.ForScheme(Seed, realization));
        return double.IsFinite(solution.SumRate)
            ? solution
            : throw new OverflowException(
                "the sum rate is not finite; the channels are too strong for double precision"
            );
    }

    /// <summary>The power consumption that energy efficiency divides by.</summary>
    public double Watts(Scheme scheme)
    {
        (int rfChains, int phaseShifters) = scheme.Parts(Network);
        return settings.Number(Keys.TransmitW)
            + rfChains * settings.Number(Keys.RfChainW)
            + phaseShifters * settings.Number(Keys.PhaseShifterW);
    }
}
