using Noma.Core.Beamforming;

namespace Noma.Core.Solvers.Gradient;

/// <summary>How much the search tries. It follows from the problem's size and never from a clock, so results repeat and time is bounded.</summary>
/// <param name="Trials">Groupings tried with free beams.</param>
/// <param name="Starts">Attempts to build the best of them in hardware.</param>
/// <param name="StartsWhileInfeasible">More of them, because an infeasible answer loses the whole sum rate.</param>
/// <param name="Iterations">The most steps of any descent in hardware.</param>
/// <param name="Visits">The most phases that one sweep along the grid visits.</param>
internal sealed record SearchLimits(int Trials, int Starts, int StartsWhileInfeasible, int Iterations, int Visits)
{
    public static SearchLimits For(AnalogNetwork network, int users, int rank)
    {
        // Multiply-adds, up to a factor: of a trial's curvature, of an evaluation in hardware and of a step along the grid.
        (double n, double m, double k) = (network.Antennas, network.RfChains, users);
        double trial = m * rank * rank * (k + rank),
            evaluation = n * m * (k + m),
            step = m * m * (k + m);

        // Tiny arrays have the most local optima and the cheapest starts.
        int starts = Within(2e5 / evaluation, 1, Within(6e3 / evaluation, 6, 64));
        return new SearchLimits(
            Trials: Within(1.5e5 / Math.Sqrt(trial), 1, Math.Max(40, 4 * k * m)),
            Starts: starts,
            StartsWhileInfeasible: Within(4e5 / evaluation, 1, Math.Max(24, starts)),
            Iterations: Within(1e9 / evaluation, 20, int.MaxValue),
            Visits: Within(2e8 / step, 1, network.PhaseShifters)
        );
    }

    private static int Within(double count, double min, double max) => (int)Math.Clamp(count, min, max);
}
