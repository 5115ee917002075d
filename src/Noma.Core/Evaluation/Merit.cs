namespace Noma.Core.Evaluation;

/// <summary>Lets a scheme choose among transmissions, as the evaluator would judge them on its estimate.</summary>
internal static class Merit
{
    /// <summary>The first of those with the highest objective. Any feasible one beats all others.</summary>
    public static Transmission? Best(Problem problem, params IEnumerable<Transmission?> candidates) =>
        candidates.OfType<Transmission>().MaxBy(candidate => Of(problem, Evaluator.Evaluate(problem, candidate)));

    /// <summary>The problem's objective, or −1 if the solution is infeasible.</summary>
    public static double Of(Problem problem, Solution solution)
    {
        if (solution.Rate is not { } rates)
        {
            return -1;
        }

        // A user without a channel has rate 0 whatever is sent, so the others decide.
        double[] channelGains = problem.Channels.RowPowers();
        double watts = problem.Watts(solution.PowerShare ?? 1);
        return problem.Objective switch
        {
            Objective.MaxMin => rates.Where((_, k) => channelGains[k] > 0).DefaultIfEmpty().Min(),
            Objective.EnergyEfficiency => watts > 0 ? solution.SumRate / watts : 0,
            _ => solution.SumRate,
        };
    }
}
