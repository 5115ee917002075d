namespace Noma.Core;

/// <summary>Turns designs into rates, in double precision and from the SINR's definition. Nothing else decides what is reported.</summary>
public static class Rates
{
    /// <summary>How far below its minimum a rate may lie, in bit/s/Hz.</summary>
    internal const double Tolerance = 1e-6;

    private const double BudgetRounding = 1e-10;

    /// <summary>Judges a design: infeasible if a power is negative, the budget is exceeded or a minimum rate is missed.</summary>
    /// <exception cref="ArgumentException">The design does not fit the problem's users or hardware.</exception>
    public static Solution Evaluate(Problem problem, NomaDesign design) => Evaluate(problem, design, Access.Noma);

    internal static Solution Evaluate(Problem problem, NomaDesign design, Access access)
    {
        if (DesignRules.FirstBreach(problem, design) is { } breach)
        {
            throw new ArgumentException($"the design is not valid: {breach}");
        }

        if (!FitsBudget(design.Power, problem.TotalPower))
        {
            return Solution.Infeasible;
        }

        (double[] rate, bool decodable) = Measure(
            problem.Gains(design.Analog * design.Digital),
            design.Groups,
            design.Power,
            access
        );
        Solution solution = Judge(problem, rate);
        return solution.Feasible
            ? solution with
            {
                Design = design,
                SicValid = access == Access.Fdma ? null : decodable,
            }
            : solution;
    }

    /// <summary>The rates of users who each have a beam of their own; null if the powers do not fit the budget.</summary>
    internal static double[]? OfOwnBeams(Matrix<double> gains, IReadOnlyList<double> power, double totalPower) =>
        FitsBudget(power, totalPower)
            ? Measure(
                gains,
                [.. Enumerable.Range(0, power.Count).Select(user => new[] { user })],
                power,
                Access.Noma
            ).Rate
            : null;

    internal static Solution Judge(Problem problem, double[] rate) =>
        rate.Zip(problem.MinRate).All(user => double.IsFinite(user.First) && user.First >= user.Second - Tolerance)
            ? new Solution
            {
                Feasible = true,
                SumRate = rate.Sum(),
                Rate = rate,
            }
            : Solution.Infeasible;

    internal static double SinrFor(double rate) => Math.Pow(2, rate) - 1;

    private static bool FitsBudget(IReadOnlyList<double> power, double totalPower) =>
        power.All(p => p >= 0) && power.Sum() <= totalPower * (1 + BudgetRounding);

    private static (double[] Rate, bool Decodable) Measure(
        Matrix<double> gains,
        IReadOnlyList<IReadOnlyList<int>> groups,
        IReadOnlyList<double> power,
        Access access
    )
    {
        double[] groupPower = [.. groups.Select(users => users.Sum(user => power[user]))];
        double[] rate = new double[power.Count];
        double[] interference = new double[power.Count];
        bool decodable = true;
        for (int m = 0; m < groups.Count; m++)
        {
            IReadOnlyList<int> users = groups[m];
            double band = access == Access.Fdma ? 1.0 / users.Count : 1;
            double powerAhead = 0;
            for (int n = 0; n < users.Count; n++)
            {
                int user = users[n];
                interference[user] = access == Access.IdealNoma ? 0 : Interference(gains, user, m, groupPower);
                rate[user] = HeardBy(user);
                for (int ahead = 0; ahead < n; ahead++)
                {
                    decodable &= HeardBy(users[ahead]) >= rate[user] - Tolerance;
                }

                powerAhead += access == Access.Fdma ? 0 : power[user];

                double HeardBy(int listener) =>
                    band
                    * Math.Log2(
                        1
                            + gains[listener, m]
                                * power[user]
                                / (gains[listener, m] * powerAhead + interference[listener] + band)
                    );
            }
        }

        return (rate, decodable);
    }

    /// <summary>The power that a user of one beam receives from all the others.</summary>
    internal static double Interference(Matrix<double> gains, int user, int beam, double[] groupPower)
    {
        double sum = 0;
        for (int other = 0; other < groupPower.Length; other++)
        {
            sum += other == beam ? 0 : gains.At(user, other) * groupPower[other];
        }

        return sum;
    }
}
