namespace Noma.Core.Solvers.Gradient;

/// <summary>
/// How far one descent of the <see cref="Loss"/> goes. With a large μ and a small p it converges quickly;
/// with a small μ and a large p its minimum is close to that of the true problem.
/// </summary>
/// <param name="MaxFeasibilitySteps">The limit on steps while the beams are infeasible.</param>
/// <param name="MaxSteps">The limit on steps after that.</param>
/// <param name="Tolerance">The gain of a step, in nats, that counts as none.</param>
/// <param name="Barrier">μ: about the nats lost for each group whose first user ends at their minimum rate.</param>
/// <param name="Squarings">The highest floor is smoothed to the p-norm with p = 2^Squarings.</param>
/// <param name="MaxGridSweeps">The limit on sweeps along the phase grid.</param>
internal readonly record struct DescentSettings(
    int MaxFeasibilitySteps,
    int MaxSteps,
    double Tolerance,
    double Barrier,
    int Squarings,
    int MaxGridSweeps
)
{
    /// <summary>Enough to rank groupings, or to make up for a few changed phases.</summary>
    public static DescentSettings Screening =>
        new(MaxFeasibilitySteps: 10, MaxSteps: 10, Tolerance: 3e-3, Barrier: 0.05, Squarings: 2, MaxGridSweeps: 2);

    /// <summary>Enough to rank the starts in hardware.</summary>
    public static DescentSettings Coarse =>
        new(MaxFeasibilitySteps: 100, MaxSteps: 40, Tolerance: 1e-3, Barrier: 0.03, Squarings: 3, MaxGridSweeps: 10);

    /// <summary>Takes the best start to convergence.</summary>
    public static DescentSettings Fine =>
        new(MaxFeasibilitySteps: 500, MaxSteps: 150, Tolerance: 3e-5, Barrier: 0.01, Squarings: 5, MaxGridSweeps: 0);

    /// <summary>Recovers what the barrier still costs after that.</summary>
    public static DescentSettings Final =>
        new(MaxFeasibilitySteps: 100, MaxSteps: 100, Tolerance: 3e-6, Barrier: 1e-4, Squarings: 8, MaxGridSweeps: 0);

    public DescentSettings Loosened(double factor) => this with { Tolerance = factor * Tolerance };

    public DescentSettings WithMaxSteps(int steps) =>
        this with
        {
            MaxFeasibilitySteps = Math.Min(MaxFeasibilitySteps, steps),
            MaxSteps = Math.Min(MaxSteps, steps),
        };
}
