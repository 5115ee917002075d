using Noma.Core.Configuration;
using Noma.Core.Solvers.Swarm;
using static Noma.Core.Configuration.ValueKind;

namespace Noma.Core.Schemes;

/// <summary>The keys of the three swarms.</summary>
internal static class SwarmKeys
{
    private const string Table = "swarm";

    private static readonly SwarmSettings Paper = new();

    public static readonly Key Particles = new(
        Table,
        "particles",
        Whole(1, int.MaxValue),
        Paper.Particles,
        "I, within 2 GiB of swarm"
    )
    {
        Label = "Number of particles",
    };

    public static readonly Key Iterations = new(Table, "iterations", Whole(1, 10_000_000), Paper.Iterations, "T_max")
    {
        Label = "Number of iterations",
    };

    public static readonly Key Cognitive = new(
        Table,
        "cognitive",
        Number(0, 100),
        Paper.Cognitive,
        "c_1, the pull of a particle's own best"
    )
    {
        Label = "Cognitive ratio",
    };

    public static readonly Key Social = new(
        Table,
        "social",
        Number(0, 100),
        Paper.Social,
        "c_2, the pull of the swarm's best"
    )
    {
        Label = "Social ratio",
    };

    public static readonly Key InertiaMax = new(
        Table,
        "inertia_max",
        Number(0, 1),
        Paper.InertiaMax,
        "Inertia at the start"
    )
    {
        Label = "Inertia at the start",
    };

    public static readonly Key InertiaMin = new(
        Table,
        "inertia_min",
        Number(0, 1),
        Paper.InertiaMin,
        "Inertia at the end"
    )
    {
        Label = "Inertia at the end",
    };

    public static readonly Key PowerSweeps = new(
        Table,
        "power_sweeps",
        Whole(1, 1000),
        Paper.PowerSweeps,
        "F_max, the rounds of the power allocation"
    )
    {
        Label = "Power allocation sweeps",
    };

    public static IReadOnlyList<Key> All { get; } =
    [Particles, Iterations, Cognitive, Social, InertiaMax, InertiaMin, PowerSweeps];

    public static SwarmSettings Read(Settings settings) =>
        new()
        {
            Particles = settings.Whole(Particles),
            Iterations = settings.Whole(Iterations),
            Cognitive = settings.Number(Cognitive),
            Social = settings.Number(Social),
            InertiaMax = settings.Number(InertiaMax),
            InertiaMin = settings.Number(InertiaMin),
            PowerSweeps = settings.Whole(PowerSweeps),
        };
}
