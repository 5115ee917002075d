namespace Noma.Core.Power;

/// <summary>
/// Powers for fixed beams and a fixed decoding order. Each SINR constraint is linear in the powers, so the least powers
/// solve one K × K system, and the feasible powers form a simplex over which the sum rate is maximised.
/// </summary>
public static class ExactAllocation
{
    /// <summary>Each user's power, or null exactly when no powers meet the minimum rates within the budget.</summary>
    /// <param name="problem">Gives the budget and the minimum rates.</param>
    /// <param name="gains">K × M, from <see cref="Problem.Gains"/>.</param>
    /// <param name="groups">The users of each beam in decoding order: first the user who cancels all the others.</param>
    public static IReadOnlyList<double>? Allocate(
        Problem problem,
        Matrix<double> gains,
        IReadOnlyList<IReadOnlyList<int>> groups
    ) => Allocate(problem, gains, groups, Access.Noma);

    internal static double[]? Allocate(
        Problem problem,
        Matrix<double> gains,
        IReadOnlyList<IReadOnlyList<int>> groups,
        Access access
    )
    {
        // Rate k is band_k · log2(1 + own_k p_k / (heard_k · p + band_k)).
        int users = problem.Users;
        (int User, int Beam, int Place)[] seats =
        [
            .. groups.SelectMany((group, m) => group.Select((user, n) => (user, m, n))).OrderBy(seat => seat.user),
        ];
        double[] own = [.. seats.Select(seat => gains[seat.User, seat.Beam])];
        double[] band = [.. seats.Select(seat => access == Access.Fdma ? 1.0 / groups[seat.Beam].Count : 1)];
        Matrix<double> heard = Matrix<double>.Build.Dense(users, users, (k, j) =>
            seats[j].Beam != seats[k].Beam || (access != Access.Fdma && seats[j].Place < seats[k].Place)
                ? gains[k, seats[j].Beam]
                : 0
        );

        double[] need = [.. problem.MinRate.Select((rate, k) => rate > 0 ? Rates.SinrFor(rate / band[k]) / own[k] : 0)];
        if (Corners(heard, need, band, problem.TotalPower) is not { } corners)
        {
            return null;
        }

        // A point of the simplex has weights that add up to 1, so the noise can join each corner's interference.
        Matrix<double> disturbance = (heard * corners).MapIndexed((k, _, value) => value + band[k], Zeros.Include);
        Matrix<double> received = disturbance.MapIndexed(
            (k, corner, value) => value + own[k] * corners[k, corner],
            Zeros.Include
        );
        double[] weights = new LogRatioAscent(received, disturbance, band).Maximise();
        return (corners * Vector<double>.Build.Dense(weights)).ToArray();
    }

    /// <summary>Column j holds the powers that give all spare budget to user j and keep the others at their minimum.</summary>
    private static Matrix<double>? Corners(Matrix<double> heard, double[] need, double[] noise, double budget)
    {
        if (!need.All(double.IsFinite))
        {
            return null;
        }

        Matrix<double> spread = heard
            .MapIndexed((k, j, gain) => (k == j ? 1 : 0) - need[k] * gain, Zeros.Include)
            .Inverse();
        if (!spread.ForAll(value => double.IsFinite(value) && value >= -1e-9))
        {
            return null;
        }

        spread = spread.PointwiseMaximum(0);
        Vector<double> min = spread * Vector<double>.Build.Dense(need.Length, k => need[k] * noise[k]);
        Vector<double> cost = spread.ColumnSums();
        double spare = budget - min.Sum();

        // A true inverse of I − F with F ≥ 0 is at least I; past the limit of feasibility it can be negative yet tiny.
        return spare >= 0 && spread.Diagonal().ForAll(value => value > 0.5)
            ? spread.MapIndexed((k, j, value) => min[k] + value / cost[j] * spare, Zeros.Include)
            : null;
    }
}
