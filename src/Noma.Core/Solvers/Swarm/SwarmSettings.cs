namespace Noma.Core.Solvers.Swarm;

/// <summary>The parameters of Algorithms 2 and 3, with the paper's values.</summary>
internal sealed record SwarmSettings
{
    /// <summary>I.</summary>
    public int Particles { get; init; } = 800;

    /// <summary>T_max.</summary>
    public int Iterations { get; init; } = 200;

    /// <summary>c₁, the pull towards P_best.</summary>
    public double Cognitive { get; init; } = 1.4;

    /// <summary>c₂, the pull towards G_best.</summary>
    public double Social { get; init; } = 1.4;

    /// <summary>ω_max.</summary>
    public double InertiaMax { get; init; } = 0.9;

    /// <summary>ω_min.</summary>
    public double InertiaMin { get; init; } = 0.4;

    /// <summary>F_max, the iterations of Algorithm 2.</summary>
    public int PowerSweeps { get; init; } = 6;
}
