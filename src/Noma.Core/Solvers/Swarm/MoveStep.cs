namespace Noma.Core.Solvers.Swarm;

/// <summary>The coefficients of iteration t of Algorithm 3.</summary>
internal readonly struct MoveStep(SwarmSettings settings, int t)
{
    public float Inertia { get; } =
        (float)(settings.InertiaMax - (settings.InertiaMax - settings.InertiaMin) * t / settings.Iterations);

    public float Cognitive { get; } = (float)settings.Cognitive;

    public float Social { get; } = (float)settings.Social;

    public float Inner { get; } = (float)t / settings.Iterations;

    /// <summary>The inner boundary of the iteration before, which P_best lies on or beyond when this one reads it.</summary>
    public float LastInner { get; } = (float)(t - 1) / settings.Iterations;

    /// <summary>−1 / 2d² for that boundary d.</summary>
    public float PushSlope { get; } =
        t > 1 ? (float)(-0.5 * settings.Iterations / (t - 1) * settings.Iterations / (t - 1)) : -1e30f;

    /// <summary>Whether the inner boundary still grows too fast for one Newton step to follow it.</summary>
    public bool IsEarly { get; } = t <= 16;
}
