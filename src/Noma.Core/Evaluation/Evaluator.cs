using Noma.Core.Schemes;

namespace Noma.Core.Evaluation;

/// <summary>
/// Turns what a scheme proposes into rates, in double precision and from the definition of the SINR.
/// Nothing else decides what is reported.
/// </summary>
public static class Evaluator
{
    private const double BudgetRounding = 1e-10;

    /// <summary>Infeasible if a power is negative, a slot exceeds the budget or a minimum rate is missed.</summary>
    /// <exception cref="ArgumentException">The transmission does not fit the problem's users or hardware.</exception>
    public static Solution Evaluate(Problem problem, Transmission transmission)
    {
        TransmissionRules.Check(problem, transmission);
        if (
            transmission
                .Slots.Select(slot => PowerObstacle(problem, slot.Power))
                .FirstOrDefault(found => found is not null) is
            { } obstacle
        )
        {
            return Solution.WithoutDesign(problem.Users) with { Obstacle = obstacle };
        }

        double[] delivered = new double[problem.Users];
        foreach (Slot slot in transmission.Slots)
        {
            double[] rate = SlotRates.OfUsers(slot, Gains(problem, slot), Decoding.Checked, problem.SicResidual);
            for (int user = 0; user < problem.Users; user++)
            {
                delivered[user] += slot.Share * rate[user];
            }
        }

        bool usesSic = transmission.Slots.Any(slot => slot.Decodes.Any(streams => streams.Count > 1));
        return Verdict(problem, delivered, transmission, design: null, sicValid: usesSic ? true : null);
    }

    internal static Solution Evaluate(Problem problem, Proposal proposal)
    {
        Solution solution = proposal switch
        {
            { Design: { } design } => Evaluate(problem, design, proposal.Access, problem.Decoding),
            { Transmission: { } transmission } => Evaluate(problem, transmission),
            _ => Solution.WithoutDesign(problem.Users),
        };
        return solution with { Convergence = proposal.Convergence };
    }

    internal static Solution Evaluate(Problem problem, NomaDesign design, Access access, Decoding decoding)
    {
        DesignRules.Check(problem, design);
        if (PowerObstacle(problem, design.Power) is { } obstacle)
        {
            return Solution.WithoutDesign(problem.Users) with { Obstacle = obstacle };
        }

        if (access == Access.Fdma)
        {
            return Verdict(
                problem,
                PaperFormulas.FdmaRates(problem, design),
                transmission: null,
                design,
                sicValid: null
            );
        }

        Slot slot = Slot.OfGroups(design);
        bool isIdeal = access == Access.IdealNoma;
        Dictionary<int, double[]> gains = isIdeal ? PaperFormulas.IdealGains(problem, design) : Gains(problem, slot);
        double[] decodable = SlotRates.OfUsers(slot, gains, Decoding.Checked, problem.SicResidual);
        bool isChecked = decoding == Decoding.Checked && !isIdeal;
        double[] delivered = isChecked
            ? decodable
            : SlotRates.OfUsers(slot, gains, Decoding.Assumed, problem.SicResidual);
        bool sicValid = Meets(decodable, delivered);
        return Verdict(problem, delivered, isIdeal ? null : new Transmission(slot), design, sicValid);
    }

    /// <summary>The rates behind a verdict, for each stream of one of its slots.</summary>
    internal static double[] StreamRates(Problem problem, Slot slot, Decoding decoding) =>
        SlotRates.OfStreams(slot, Gains(problem, slot), decoding, problem.SicResidual);

    private static Dictionary<int, double[]> Gains(Problem problem, Slot slot)
    {
        int[] listeners = [.. Enumerable.Range(0, problem.Users).Where(user => slot.Decodes[user].Count > 0)];
        return new SlotBeams(slot).Gains(problem.Channels, listeners);
    }

    private static string? PowerObstacle(Problem problem, IReadOnlyList<double> power)
    {
        if (power.Any(p => p < 0))
        {
            return "a power of the design is negative";
        }

        double sum = power.Sum();
        bool fitsBudget = sum <= problem.TotalPower * (1 + BudgetRounding);
        return fitsBudget
            ? null
            : $"the design's powers add up to {sum:G12}, and the budget is {problem.TotalPower:G12}";
    }

    private static bool Meets(double[] rates, IReadOnlyList<double> wanted) =>
        rates.Zip(wanted, Rates.Meets).All(met => met);

    private static Solution Verdict(
        Problem problem,
        double[] delivered,
        Transmission? transmission,
        NomaDesign? design,
        bool? sicValid
    )
    {
        if (!delivered.All(double.IsFinite))
        {
            return Solution.WithoutDesign(problem.Users);
        }

        double meanPower = design?.Power.Sum() ?? transmission!.Slots.Sum(slot => slot.Share * slot.Power.Sum());
        Solution sent = new()
        {
            PowerShare = meanPower / problem.TotalPower,
            Delivered = delivered,
            Transmission = transmission,
            Groups = design?.Groups,
        };
        if (!Meets(delivered, problem.MinRate))
        {
            return sent;
        }

        return sent with
        {
            Feasible = true,
            SumRate = delivered.Sum(),
            Design = design,
            SicValid = sicValid,
        };
    }
}
