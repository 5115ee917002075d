namespace Noma.Core.Solvers.Swarm;

/// <summary>The parameters of Algorithms 2 and 3, with the paper's values.</summary>
internal sealed record SwarmSettings
{
    public int Particles { get; init; } = 800;

    public int Iterations { get; init; } = 200;

    public double Cognitive { get; init; } = 1.4;

    public double Social { get; init; } = 1.4;

    public double InertiaMax { get; init; } = 0.9;

    public double InertiaMin { get; init; } = 0.4;

    public int PowerSweeps { get; init; } = 6;
}
