using Noma.Core.Beamforming;

namespace Noma.Core.Solvers.Scheduling;

/// <summary>How much the search tries. It follows from the problem's size and never from a clock.</summary>
/// <param name="Plans">Searches for a set while planning.</param>
/// <param name="Work">The multiply-adds for sets and shares while planning, and again afterwards.</param>
/// <param name="Descents">Slots built or refined in hardware. Those of the plan are built in any case.</param>
/// <param name="Rounds">Rounds of building and refining.</param>
/// <param name="Stalls">So many of them in a row without progress end the search.</param>
/// <param name="PowerPasses">The limit on passes that fit the powers, after each round.</param>
/// <param name="MaxSteps">The limit on the steps of any descent in hardware.</param>
/// <param name="StepsPerRounding">The same, after a part of the phases was rounded to the grid.</param>
/// <param name="GridSweeps">The limit on sweeps along the phase grid for a new slot. Refining takes one more.</param>
/// <param name="PhasesPerSweep">The phases that one of them visits.</param>
internal sealed record ScheduleLimits(
    int Plans,
    double Work,
    int Descents,
    int Rounds,
    int Stalls,
    int PowerPasses,
    int MaxSteps,
    int StepsPerRounding,
    int GridSweeps,
    int PhasesPerSweep
)
{
    public static ScheduleLimits For(AnalogNetwork network, int users)
    {
        double n = network.Antennas;
        double m = network.RfChains;
        double k = users;
        bool hasGrid = network.PhaseBits > 0;

        // Multiply-adds, with their overhead and up to a factor: of a step in hardware, and of one along the grid.
        double stepWork = 700 + n * m * m;
        double gridStepWork = 80 + 3 * m * m * m;

        // The plan can have a slot for each user, and all are built.
        int minSteps = Clamp(5e9 / (k * stepWork), 3, 12);
        int maxSteps = Clamp((hasGrid ? 6e6 : 1.2e7) / (k * stepWork), minSteps, 40);
        int stepsPerRounding = Clamp(maxSteps / 6.0, 1, 5);
        int phasesPerSweep = Clamp(4e5 / gridStepWork, 1, network.PhaseShifters);
        int gridSweeps = Clamp(1e5 / (gridStepWork * phasesPerSweep), 0, 2);

        // Chains that reach all antennas start close to their optimum. The start itself costs about 8 steps.
        bool isSubConnected = network.Architecture == Architecture.SubConnected;
        double steps = 8 + Math.Min(maxSteps, isSubConnected ? 25 : 10);
        double gridWork = 6 * stepsPerRounding * stepWork + gridSweeps * phasesPerSweep * gridStepWork;
        double buildWork = steps * stepWork + (hasGrid ? gridWork : 0);
        return new ScheduleLimits(
            Plans: 20 * users + 40,
            Work: 2e10,
            Descents: Clamp(7e4 * Math.Max(12, k * m) / buildWork, 10, 40 * k),
            Rounds: 16,
            Stalls: hasGrid || isSubConnected ? 6 : 3,
            PowerPasses: Clamp(6 * m, 12, 100),
            maxSteps,
            stepsPerRounding,
            gridSweeps,
            phasesPerSweep
        );
    }

    private static int Clamp(double count, double min, double max) => (int)Math.Clamp(count, min, max);
}
