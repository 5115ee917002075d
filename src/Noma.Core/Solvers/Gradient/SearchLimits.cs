using Noma.Core.Beamforming;

namespace Noma.Core.Solvers.Gradient;

/// <summary>
/// How much the search tries. It follows from the problem's size and never from a clock, so results repeat and time is
/// bounded.
/// </summary>
/// <param name="Trials">Groupings tried with unconstrained beams.</param>
/// <param name="Starts">Attempts to build the best of them in hardware.</param>
/// <param name="StartsWhileInfeasible">More of them, because an infeasible answer loses the whole sum rate.</param>
/// <param name="MaxSteps">The limit on the steps of any descent in hardware.</param>
/// <param name="PhasesPerSweep">The phases that one sweep along the grid visits.</param>
internal sealed record SearchLimits(int Trials, int Starts, int StartsWhileInfeasible, int MaxSteps, int PhasesPerSweep)
{
    /// <summary>Up to this many users, trying groupings and steps along the grid blindly takes little time.</summary>
    public const int MaxFewUsers = 16;

    /// <summary>The moves that a <see cref="MoveSearch"/> tries, in place of most <see cref="Trials"/>.</summary>
    public int Moves { get; private init; }

    /// <summary>Whether the gradient chooses which groupings and which steps along the grid are tried.</summary>
    public bool IsGuided => Moves > 0;

    public SensitiveUsers SensitiveUsers { get; private init; } = SensitiveUsers.Default;

    /// <summary>Loosens the tolerances of the last descents.</summary>
    public double ToleranceFactor { get; private init; } = 1;

    /// <summary>The limits of <see cref="JointSearch"/>, which is guided where there are many users.</summary>
    public static SearchLimits ForGroups(AnalogNetwork network, int users, int rank)
    {
        SearchLimits limits = For(network, users, rank);
        if (users <= MaxFewUsers)
        {
            return limits;
        }

        // Multiply-adds, up to a factor, of a step with unconstrained beams.
        double stepWork = (double)network.RfChains * rank * users;

        // Small arrays have the most local optima and the cheapest moves.
        int maxMoves = Clamp(3e5 / stepWork, 80, 200);
        return limits with
        {
            Moves = Clamp(2e4 / Math.Sqrt(stepWork), 1, maxMoves),
            SensitiveUsers = new(Clamp(Math.Sqrt(3e5 / network.PhaseShifters), 8, 32), MinSensitivity: 4),

            // The loss is a sum over the groups, so the tolerances then hold for each.
            ToleranceFactor = network.RfChains,
        };
    }

    public static SearchLimits For(AnalogNetwork network, int users, int rank)
    {
        double n = network.Antennas;
        double m = network.RfChains;
        double k = users;

        // Multiply-adds, up to a factor: of a trial's Hessian, an evaluation in hardware and a step along the grid.
        double trialWork = m * rank * rank * (k + rank);
        double evaluationWork = n * m * (k + m);
        double gridStepWork = m * m * (k + m);

        // Tiny arrays have the most local optima and the cheapest starts.
        int maxStarts = Clamp(6e3 / evaluationWork, 6, 64);
        int starts = Clamp(2e5 / evaluationWork, 1, maxStarts);
        return new SearchLimits(
            Trials: Clamp(1.5e5 / Math.Sqrt(trialWork), 1, Math.Max(40, 4 * k * m)),
            Starts: starts,
            StartsWhileInfeasible: Clamp(4e5 / evaluationWork, 1, Math.Max(24, starts)),
            MaxSteps: Clamp(1e9 / evaluationWork, 20, int.MaxValue),
            PhasesPerSweep: Clamp(2e8 / gridStepWork, 1, network.PhaseShifters)
        );
    }

    /// <summary>More starts are allowed while none was feasible in hardware, but unconstrained beams were.</summary>
    public int MaxStarts(double bestScore, bool canBeFeasible) =>
        bestScore < 0 && canBeFeasible ? StartsWhileInfeasible : Starts;

    private static int Clamp(double count, double min, double max) => (int)Math.Clamp(count, min, max);
}
