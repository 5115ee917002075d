namespace Noma.Core.Solvers.Gradient;

/// <summary>
/// Reaches the minimum rates from below, for users whom no beams can separate. Their interference limits their rates
/// whatever the power: two equal users on different beams have SINR₁·SINR₂ &lt; 1. Near such a limit the feasible beams
/// are a sliver. A descent to feasibility finds it only by starving all other users, and no descent can move far in it.
/// So the search runs with lower rates, and those then rise in steps that the beams stay feasible for.
/// </summary>
/// <param name="problem">Has the rates to reach.</param>
/// <param name="waivedShare">One of <see cref="WaivedShares"/>.</param>
/// <param name="beams">Designed for the <see cref="Relaxed"/> problem.</param>
/// <param name="minSinr">The η_k that the beams' loss reads. They are overwritten.</param>
internal sealed class RateContinuation(Problem problem, double waivedShare, HybridBeams beams, double[] minSinr)
{
    /// <summary>A channel with less than this share of its power outside the others' span depends on them.</summary>
    private const double MinResidualPower = 1e-4;

    /// <summary>In bit/s/Hz. A rate at the very limit can only be met within the evaluator's tolerance.</summary>
    private const double LastShortfall = 0.95 * Rates.Tolerance;

    /// <summary>It keeps the beams in the sliver's middle, and so leaves room for the next step.</summary>
    private const double HighBarrier = 3;

    private const int MaxRounds = 40;

    /// <summary>The parts of the present shortfall that a round may leave, in the order that it tries them.</summary>
    private static readonly double[] PartsLeft = [0, 0.25, 0.5, 0.75, 0.9, 0.97, 1];

    /// <summary>Once the rates are met, the barrier falls in these steps.</summary>
    private static readonly double[] FallingBarriers = [0.3, 0.03, 0.003];

    /// <summary>
    /// The shares of the minimum rates that a search does without. The small one finds groups that suit the rates. With
    /// the large one the search is feasible almost from its start, so nobody starves.
    /// </summary>
    public static IReadOnlyList<double> WaivedShares { get; } = [0.02, 0.9];

    /// <summary>Whether there are minimum rates, and the groups' first users have nearly dependent channels.</summary>
    public static bool IsNeeded(UnitChannels channels, int[][] groups)
    {
        int[] heads = [.. groups.Select(users => users[0]).Where(channels.HasChannel)];
        return channels.MinSinr.Any(eta => eta > 0) && AreDependent(channels.Directions.Copy(), heads);
    }

    public static Problem Relaxed(Problem problem, double waivedShare) =>
        new(problem, problem.Channels, [.. problem.MinRate.Select(rate => rate * (1 - waivedShare))]);

    /// <summary>Returns whether the beams end feasible for the problem's own rates.</summary>
    public bool Run(CancellationToken cancel)
    {
        double shortfall = waivedShare * problem.MinRate.Max();
        if (!IsFeasibleWith(shortfall))
        {
            return false;
        }

        for (int round = 0; shortfall > LastShortfall; round++)
        {
            if (round == MaxRounds)
            {
                return false;
            }

            Descend(HighBarrier, cancel);
            shortfall = Tighten(shortfall);
        }

        foreach (double barrier in FallingBarriers)
        {
            Descend(barrier, cancel);
        }

        beams.Descend(DescentSettings.Final, cancel);
        return beams.Loss.Feasible;
    }

    private static bool AreDependent(ComplexRows directions, int[] users)
    {
        foreach ((int place, int user) in users.Index())
        {
            foreach (int earlier in users.Take(place))
            {
                directions.Orthogonalise(user, earlier);
            }

            if (directions.Normalise(user) < MinResidualPower)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Steps along a sliver gain little each, so they go on for longer than elsewhere.</summary>
    private void Descend(double barrier, CancellationToken cancel) =>
        beams.Descend(DescentSettings.Fine with { Barrier = barrier, Tolerance = 1e-7, MaxSteps = 300 }, cancel);

    /// <summary>Raises the rates as far as the present beams allow, and returns the shortfall that is left.</summary>
    private double Tighten(double shortfall)
    {
        foreach (double part in PartsLeft)
        {
            double left = part == 0 ? 0 : Math.Max(LastShortfall, part * shortfall);
            if (IsFeasibleWith(left))
            {
                return left;
            }
        }

        return shortfall;
    }

    /// <summary>Lowers each rate by up to this many bit/s/Hz, and leaves the beams evaluated for them.</summary>
    private bool IsFeasibleWith(double shortfall)
    {
        for (int k = 0; k < minSinr.Length; k++)
        {
            double waived = Math.Min(shortfall, waivedShare * problem.MinRate[k]);
            minSinr[k] = minSinr[k] > 0 ? Rates.SinrFor(problem.MinRate[k] - waived) : 0;
        }

        beams.Evaluate();
        return beams.Loss.Feasible;
    }
}
