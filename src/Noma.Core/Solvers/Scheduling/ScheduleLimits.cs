using Noma.Core.Beamforming;

namespace Noma.Core.Solvers.Scheduling;

/// <summary>How much the search tries. It follows from the problem's size and never from a clock.</summary>
/// <param name="Plans">Searches for a set while planning.</param>
/// <param name="Work">The multiply-adds for sets and shares while planning, and again afterwards.</param>
/// <param name="Descents">Slots built or refined in hardware. Those of the plan are built in any case.</param>
/// <param name="Rounds">Rounds of building and refining.</param>
/// <param name="PowerPasses">The limit on passes that fit the powers, after each of those.</param>
/// <param name="MaxSteps">The limit on the steps of any descent in hardware.</param>
/// <param name="StepsPerRounding">The same, after a part of the phases was rounded to the grid.</param>
/// <param name="GridSweeps">The limit on sweeps along the phase grid.</param>
/// <param name="PhasesPerSweep">The phases that one of them visits.</param>
internal sealed record ScheduleLimits(
    int Plans,
    double Work,
    int Descents,
    int Rounds,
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
        int gridSweeps = Clamp(4e5 / (gridStepWork * phasesPerSweep), 1, 2);

        // Chains that reach all antennas start close to their optimum.
        double steps = Math.Min(maxSteps, network.Architecture == Architecture.SubConnected ? 25 : 15);
        double gridWork = 6 * stepsPerRounding * stepWork + gridSweeps * phasesPerSweep * gridStepWork;
        double buildWork = steps * stepWork + (hasGrid ? gridWork : 0);
        return new ScheduleLimits(
            Plans: 20 * users + 40,
            Work: 2e10,
            Descents: Clamp(6e4 * k * m / buildWork, Math.Min(k + 2, 10), 40 * k),
            Rounds: 16,
            PowerPasses: Clamp(6 * m, 12, 100),
            maxSteps,
            stepsPerRounding,
            gridSweeps,
            phasesPerSweep
        );
    }

    private static int Clamp(double count, double min, double max) => (int)Math.Clamp(count, min, max);
}
