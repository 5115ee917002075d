using System.Reflection;
using Noma.Core.Beamforming;
using Noma.Core.Schemes;
using Noma.Core.Solvers.Swarm;
using static Noma.Core.Schemes.SchemeInputs;
using static Noma.Studies.Experiments.ValueKind;

namespace Noma.Studies.Experiments;

/// <summary>Every experiment key, in the order of the file.</summary>
internal static class Keys
{
    public const string Los = "los",
        Nlos = "nlos",
        FromFile = "file",
        FullyConnected = "fully-connected",
        SubConnected = "sub-connected";

    public const int RealizationLimit = 100_000_000;

    private static readonly SwarmSettings Paper = new();

    public static readonly Key Name = new(
        "",
        "name",
        Text,
        "experiment",
        "The title, and the results folder's name. Default: the file's name"
    );

    public static readonly Key Seed = new("", "seed", ValueKind.Seed, 1L, "Fixes every random draw") { Input = Link };

    public static readonly Key Realizations = new(
        "",
        "realizations",
        Whole(1, RealizationLimit),
        100,
        "Channel draws at each point"
    );

    public static readonly Key Schemes = new(
        "",
        "schemes",
        Names,
        new[] { "bc-pso" },
        string.Join(", ", BuiltInSchemes.All.Select(scheme => scheme.Name))
    );

    public static readonly Key TargetCi95 = new(
        "",
        "target_ci95",
        Number(1e-9, 1000),
        null,
        "Go on until each point's ASR is known this well (bit/s/Hz)"
    )
    {
        Example = 0.1,
    };

    public static readonly Key MaxRealizations = new(
        "",
        "max_realizations",
        Whole(1, RealizationLimit),
        100_000,
        "Where target_ci95 gives up"
    );

    public static readonly Key Antennas = new("system", "antennas", Whole(1, 4096), 64, "N")
    {
        Label = "Number of antennas",
        Input = Link,
    };

    public static readonly Key RfChains = new(
        "system",
        "rf_chains",
        Whole(1, 32),
        2,
        "M, also the number of groups; at most users and antennas"
    )
    {
        Label = "Number of RF chains",
        Input = SchemeInputs.RfChains,
    };

    public static readonly Key Users = new("system", "users", Whole(1, 256), 6, "K")
    {
        Label = "Number of users",
        Input = Link,
    };

    public static readonly Key SnrDb = new("system", "snr_db", Number(-200, 300), 30.0, "Total power over noise power")
    {
        Label = "P/σ² (dB)",
        Input = Link,
    };

    public static readonly Key MinRate = new("system", "min_rate", Rates, 1.0, "bit/s/Hz, for all users or as a list")
    {
        Label = "Minimum rate (bit/s/Hz)",
        Input = SchemeInputs.MinRate,
    };

    public static readonly Key Architecture = new(
        "system",
        "architecture",
        OneOf(FullyConnected, SubConnected),
        FullyConnected,
        "sub-connected gives each chain N/M antennas of its own"
    )
    {
        Label = "Architecture",
        Input = PhaseShifters,
    };

    public static readonly Key PhaseBits = new(
        "system",
        "phase_bits",
        Whole(0, AnalogNetwork.MaxPhaseBits),
        0,
        "Resolution of the phase shifters; 0 is continuous"
    )
    {
        Label = "Phase resolution (bits)",
        Input = PhaseShifters,
    };

    public static readonly Key Model = new(
        "channel",
        "model",
        OneOf(Los, Nlos, FromFile),
        Los,
        "los or nlos; setting `file` implies file"
    )
    {
        Label = "Channel model",
        Input = Link,
    };

    public static readonly Key Paths = new("channel", "paths", Whole(1, 1000), 4, "L, for each user")
    {
        Label = "Number of paths",
        Input = Link,
        Models = [Los, Nlos],
    };

    public static readonly Key NlosOffsetDb = new(
        "channel",
        "nlos_offset_db",
        Number(-300, 100),
        -15.0,
        "los: each other path's power beside the first"
    )
    {
        Label = "Power of scattered paths (dB)",
        Input = Link,
        Models = [Los],
    };

    public static readonly Key NlosPathPower = new(
        "channel",
        "nlos_path_power",
        Number(1e-30, 1e10),
        null,
        "nlos: each path's power. Default: 1/sqrt(paths)"
    )
    {
        Example = 0.5,
        Label = "Power of each path",
        Input = Link,
        Models = [Nlos],
    };

    public static readonly Key PathLossExponent = new(
        "channel",
        "path_loss_exponent",
        Number(0, 10),
        2.0,
        "Path power falls with distance to this power"
    )
    {
        Label = "Path loss exponent",
        Input = Link,
        Models = [Los, Nlos],
    };

    public static readonly Key ReferenceDistance = new(
        "channel",
        "reference_distance_m",
        Number(0.001, 1e6),
        30.0,
        "Where the path loss is 0 dB"
    )
    {
        Label = "Reference distance (m)",
        Input = Link,
        Models = [Los, Nlos],
    };

    public static readonly Key MinDistance = new(
        "channel",
        "min_distance_m",
        Number(0.001, 1e6),
        10.0,
        "Users are uniform in distance from here"
    )
    {
        Label = "Least distance (m)",
        Input = Link,
        Models = [Los, Nlos],
    };

    public static readonly Key MaxDistance = new("channel", "max_distance_m", Number(0.001, 1e6), 100.0, "... to here")
    {
        Label = "Greatest distance (m)",
        Input = Link,
        Models = [Los, Nlos],
    };

    public static readonly Key File = new(
        "channel",
        "file",
        Text,
        null,
        "Your channels, relative to this file. It gives antennas, users and realizations: leave those out"
    )
    {
        Example = "H.mat",
        Label = "Channel file",
        Models = [FromFile],
    };

    public static readonly Key Variable = new(
        "channel",
        "variable",
        Text,
        null,
        "Which array of the file: H, H{2} for a cell, s.H for a field"
    )
    {
        Example = "H",
        Label = "Variable",
        Models = [FromFile],
    };

    public static readonly Key Axes = new(
        "channel",
        "axes",
        Text,
        null,
        "The array's axes in order; also reim, or a number to pick one index"
    )
    {
        Example = "realization,user,antenna",
        Label = "Axes",
        Models = [FromFile],
    };

    public static readonly Key Conjugate = new(
        "channel",
        "conjugate",
        Switch,
        false,
        "true where the file means y = h^T x"
    )
    {
        Label = "Conjugated",
        Input = Link,
        Models = [FromFile],
    };

    public static readonly Key GainDb = new("channel", "gain_db", Number(-300, 300), 0.0, "Added to every channel")
    {
        Label = "Channel gain (dB)",
        Input = Link,
    };

    public static readonly Key Normalize = new(
        "channel",
        "normalize",
        Switch,
        false,
        "true scales the whole file to mean |entry|^2 = 1"
    )
    {
        Label = "Normalised",
        Input = Link,
        Models = [FromFile],
    };

    public static readonly Key Particles = new(
        "swarm",
        "particles",
        Whole(1, int.MaxValue),
        Paper.Particles,
        "I, within 2 GiB of swarm"
    )
    {
        Label = "Number of particles",
        Input = Swarm,
    };

    public static readonly Key Iterations = new("swarm", "iterations", Whole(1, 10_000_000), Paper.Iterations, "T_max")
    {
        Label = "Number of iterations",
        Input = Swarm,
    };

    public static readonly Key Cognitive = new(
        "swarm",
        "cognitive",
        Number(0, 100),
        Paper.Cognitive,
        "c_1, the pull of a particle's own best"
    )
    {
        Label = "Cognitive ratio",
        Input = Swarm,
    };

    public static readonly Key Social = new(
        "swarm",
        "social",
        Number(0, 100),
        Paper.Social,
        "c_2, the pull of the swarm's best"
    )
    {
        Label = "Social ratio",
        Input = Swarm,
    };

    public static readonly Key InertiaMax = new(
        "swarm",
        "inertia_max",
        Number(0, 1),
        Paper.InertiaMax,
        "Inertia at the start"
    )
    {
        Label = "Inertia at the start",
        Input = Swarm,
    };

    public static readonly Key InertiaMin = new(
        "swarm",
        "inertia_min",
        Number(0, 1),
        Paper.InertiaMin,
        "Inertia at the end"
    )
    {
        Label = "Inertia at the end",
        Input = Swarm,
    };

    public static readonly Key PowerSweeps = new(
        "swarm",
        "power_sweeps",
        Whole(1, 1000),
        Paper.PowerSweeps,
        "F_max, the rounds of the power allocation"
    )
    {
        Label = "Power allocation sweeps",
        Input = Swarm,
    };

    public static readonly Key HeadThreshold = new(
        "baselines",
        "head_threshold",
        Number(0, 1),
        new SolverSettings().HeadThreshold,
        "head-steered and fdma: heads correlate less than this"
    )
    {
        Label = "Head correlation threshold",
        Input = SchemeInputs.HeadThreshold,
    };

    public static readonly Key TransmitW = new(
        "energy",
        "transmit_w",
        Number(1e-9, 1e9),
        1.0,
        "For EE only; it stays fixed while snr_db varies"
    )
    {
        Label = "Transmit power (W)",
    };

    public static readonly Key RfChainW = new("energy", "rf_chain_w", Number(0, 1e9), 0.25, "Each RF chain")
    {
        Label = "Power of an RF chain (W)",
    };

    public static readonly Key PhaseShifterW = new(
        "energy",
        "phase_shifter_w",
        Number(0, 1e9),
        0.001,
        "Each phase shifter"
    )
    {
        Label = "Power of a phase shifter (W)",
    };

    public static IReadOnlyList<Key> All { get; } =
    [
        .. typeof(Keys)
            .GetFields(BindingFlags.Public | BindingFlags.Static)
            .OrderBy(field => field.MetadataToken)
            .Select(field => field.GetValue(null))
            .OfType<Key>(),
    ];

    public static Key? Find(string name) => All.FirstOrDefault(key => key.Name == name);
}
