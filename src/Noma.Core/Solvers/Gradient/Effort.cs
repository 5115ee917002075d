namespace Noma.Core.Solvers.Gradient;

/// <summary>How far one descent goes. A firm barrier and a soft maximum are quick to descend; the opposite are close to the truth.</summary>
/// <param name="StepsToFeasibility">The most steps while the beams are infeasible.</param>
/// <param name="Steps">The most steps after that.</param>
/// <param name="Tolerance">The gain of a step, in nats, that counts as none.</param>
/// <param name="Barrier">μ: about the nats lost for each group whose first user ends at their minimum rate.</param>
/// <param name="Squarings">The highest floor is smoothed to the p-norm with p = 2^Squarings.</param>
/// <param name="Sweeps">The most sweeps along the phase grid.</param>
internal readonly record struct Effort(
    int StepsToFeasibility,
    int Steps,
    double Tolerance,
    double Barrier,
    int Squarings,
    int Sweeps
)
{
    /// <summary>Enough to rank groupings, or to make up for a few changed phases.</summary>
    public static Effort Glance =>
        new(StepsToFeasibility: 10, Steps: 10, Tolerance: 3e-3, Barrier: 0.05, Squarings: 2, Sweeps: 2);

    /// <summary>Enough to rank the starts in hardware.</summary>
    public static Effort Rough =>
        new(StepsToFeasibility: 100, Steps: 40, Tolerance: 1e-3, Barrier: 0.03, Squarings: 3, Sweeps: 10);

    public static Effort Fine =>
        new(StepsToFeasibility: 500, Steps: 150, Tolerance: 3e-5, Barrier: 0.01, Squarings: 5, Sweeps: 0);

    public static Effort Final =>
        new(StepsToFeasibility: 100, Steps: 100, Tolerance: 3e-6, Barrier: 1e-4, Squarings: 8, Sweeps: 0);

    public Effort AtMost(int steps) =>
        this with
        {
            StepsToFeasibility = Math.Min(StepsToFeasibility, steps),
            Steps = Math.Min(Steps, steps),
        };
}
