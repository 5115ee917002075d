using Noma.Core;

namespace Noma.Studies;

/// <summary>What is kept of one solve.</summary>
/// <param name="Realization">Counted from 0.</param>
/// <param name="Feasible">Whether every user got their minimum rate.</param>
/// <param name="SumRate">0 if infeasible.</param>
/// <param name="SicValid">Null if infeasible or without SIC.</param>
/// <param name="Seconds">The time of the solve.</param>
/// <param name="Rates">Each user's delivered rate; null for a bound, and where format version 1 stored it.</param>
/// <param name="PowerShare">The share of the budget that was sent; null for a bound, and before version 3.</param>
internal readonly record struct Outcome(
    int Realization,
    bool Feasible,
    double SumRate,
    bool? SicValid,
    double Seconds,
    double[]? Rates = null,
    double? PowerShare = null
)
{
    public static Outcome Of(int realization, Solution solution, TimeSpan took) =>
        new(
            realization,
            solution.Feasible,
            solution.SumRate,
            solution.SicValid,
            took.TotalSeconds,
            solution.Delivered?.ToArray(),
            solution.PowerShare
        );
}
