namespace Noma.Core.Solvers.Swarm;

/// <summary>The coefficients of iteration t of Algorithm 3.</summary>
internal readonly struct MoveStep(SwarmSettings settings, int t)
{
    /// <summary>ω, which falls linearly from ω_max to ω_min.</summary>
    public float Inertia { get; } =
        (float)(settings.InertiaMax - (settings.InertiaMax - settings.InertiaMin) * t / settings.Iterations);

    /// <summary>c₁.</summary>
    public float Cognitive { get; } = (float)settings.Cognitive;

    /// <summary>c₂.</summary>
    public float Social { get; } = (float)settings.Social;

    /// <summary>The inner boundary d_in = t / T_max.</summary>
    public float Inner { get; } = (float)t / settings.Iterations;

    /// <summary>
    /// The inner boundary of iteration t − 1. P_best is pushed out to it just before this iteration reads it.
    /// </summary>
    public float LastInner { get; } = (float)(t - 1) / settings.Iterations;

    /// <summary>−1 / 2d² for d = <see cref="LastInner"/>; a huge number stands for it at d = 0.</summary>
    public float NewtonSlope { get; } =
        t > 1 ? (float)(-0.5 * settings.Iterations / (t - 1) * settings.Iterations / (t - 1)) : -1e30f;

    /// <summary>Whether the inner boundary still grows too fast for one Newton step to follow it.</summary>
    public bool IsEarly { get; } = t <= 16;
}
