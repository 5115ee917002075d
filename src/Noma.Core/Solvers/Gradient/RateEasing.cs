namespace Noma.Core.Solvers.Gradient;

/// <summary>
/// Leads beams that miss the minimum rates towards them. A descent to feasibility looks only at the highest floors, and
/// starves the other groups, which with many users seldom recover. Here the beams descend on the objective itself, with
/// rates that are lowered until they are feasible.
/// </summary>
/// <param name="beams">At their start.</param>
/// <param name="minSinr">The η_k that the beams' loss reads. They are lowered for a while.</param>
internal sealed class RateEasing(HybridBeams beams, double[] minSinr)
{
    private const int MaxRounds = 6;

    /// <summary>Beams with no floor above this need no help.</summary>
    private const double GoalFloor = 0.9;

    /// <summary>A round starts with no floor above this.</summary>
    private const double EasedFloor = 0.7;

    // The η_k fall by this factor at a time, up to so many times.
    private const double Reduction = 0.7;
    private const int MaxReductions = 30;

    /// <summary>The high barrier presses the floors down, which leaves room for higher rates.</summary>
    private static DescentSettings Round => DescentSettings.Coarse with { MaxSteps = 8, Barrier = 1.5 };

    public void Run(CancellationToken cancel)
    {
        double[] wanted = [.. minSinr];
        for (int round = 0; round < MaxRounds && MaxFloor() > GoalFloor; round++)
        {
            for (int i = 0; i < MaxReductions && MaxFloor() > EasedFloor; i++)
            {
                for (int k = 0; k < minSinr.Length; k++)
                {
                    minSinr[k] *= Reduction;
                }
            }

            beams.Descend(Round, cancel);
            wanted.CopyTo(minSinr, 0);
        }
    }

    private double MaxFloor()
    {
        beams.EvaluateDigital();
        return beams.Loss.MaxFloor;
    }
}
