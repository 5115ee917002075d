namespace Noma.Core.Power;

/// <summary>
/// Powers for fixed beams and a fixed decoding order. Each SINR constraint is linear in the powers, so the least powers
/// solve one K × K system, and the feasible powers form a simplex over which the sum rate is maximised.
/// </summary>
public static class ExactAllocation
{
    /// <summary>How far below 0 rounding may take an entry of (I − F)⁻¹.</summary>
    private const double Rounding = 1e-9;

    /// <summary>Each user's power, or null exactly when no powers meet the minimum rates within the budget.</summary>
    /// <param name="problem">Gives the budget, the minimum rates and the SIC residual.</param>
    /// <param name="gains">K × M, from <see cref="Problem.Gains"/>.</param>
    /// <param name="groups">
    /// The users of each beam in decoding order: first the user who cancels all the others.
    /// </param>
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
        // The paper's eq_SINR and eq_OMA in one: rate_k = band_k · log2(1 + ownGain_k p_k / (Σ_j crossGain_kj
        // p_j + band_k)). A user's share of the band is also their noise power.
        int users = problem.Users;
        Assignment[] assignments = AssignmentsByUser(groups);
        Matrix<double> crossGain = CrossGains(gains, assignments, access, problem.SicResidual);
        double[] ownGain = new double[users];
        double[] band = new double[users];
        double[] sinrOverGain = new double[users];
        for (int k = 0; k < users; k++)
        {
            int beam = assignments[k].Beam;
            double minRate = problem.MinRate[k];
            ownGain[k] = gains[k, beam];
            band[k] = access == Access.Fdma ? 1.0 / groups[beam].Count : 1;
            sinrOverGain[k] = minRate > 0 ? Rates.SinrFor(minRate / band[k]) / ownGain[k] : 0;
        }

        Matrix<double>? vertices = Vertices(crossGain, sinrOverGain, band, problem.TotalPower);
        if (vertices is null)
        {
            return null;
        }

        // 1 + SINR_k = received / (interference + noise). The weights of the vertices add up to 1,
        // so the noise can join each vertex's interference, and both sides are linear in the weights.
        Matrix<double> interference = crossGain * vertices;
        Matrix<double> interferencePlusNoise = Matrix<double>.Build.Dense(users, users, (k, j) =>
            interference[k, j] + band[k]
        );
        Matrix<double> received = Matrix<double>.Build.Dense(users, users, (k, j) =>
            interferencePlusNoise[k, j] + ownGain[k] * vertices[k, j]
        );
        double[] weights = new LogRatioAscent(received, interferencePlusNoise, band).Maximise();
        return (vertices * Vector<double>.Build.Dense(weights)).ToArray();
    }

    private static Assignment[] AssignmentsByUser(IReadOnlyList<IReadOnlyList<int>> groups)
    {
        List<Assignment> assignments = [];
        for (int m = 0; m < groups.Count; m++)
        {
            for (int n = 0; n < groups[m].Count; n++)
            {
                assignments.Add(new Assignment(User: groups[m][n], Beam: m, SicPosition: n));
            }
        }

        return [.. assignments.OrderBy(assignment => assignment.User)];
    }

    /// <summary>
    /// K × K: the gain with which user j's signal interferes with user k, after SIC or FDMA.
    /// </summary>
    private static Matrix<double> CrossGains(
        Matrix<double> gains,
        Assignment[] assignments,
        Access access,
        double residual
    )
    {
        Matrix<double> crossGain = Matrix<double>.Build.Dense(assignments.Length, assignments.Length);
        for (int k = 0; k < assignments.Length; k++)
        {
            for (int j = 0; j < assignments.Length; j++)
            {
                bool isOtherBeam = assignments[j].Beam != assignments[k].Beam;
                bool isUncancelled = access != Access.Fdma && assignments[j].SicPosition < assignments[k].SicPosition;
                bool leavesResidual = residual > 0 && access != Access.Fdma && j != k;
                if (isOtherBeam || isUncancelled)
                {
                    crossGain[k, j] = gains[k, assignments[j].Beam];
                }
                else if (leavesResidual)
                {
                    crossGain[k, j] = residual * gains[k, assignments[j].Beam];
                }
            }
        }

        return crossGain;
    }

    /// <summary>
    /// The simplex of feasible powers that use the whole budget; null if it is empty.
    /// Column j gives all spare power to user j, and keeps the others at their minimum rate.
    /// </summary>
    private static Matrix<double>? Vertices(
        Matrix<double> crossGain,
        double[] sinrOverGain,
        double[] noise,
        double budget
    )
    {
        if (!sinrOverGain.All(double.IsFinite))
        {
            return null;
        }

        // The minimum rates read (I − F)·p ≥ u, with F_kj = sinrOverGain_k · crossGain_kj and
        // u_k = sinrOverGain_k · noise_k. Some p ≥ 0 meets them exactly if (I − F)⁻¹ has no negative entry.
        int users = sinrOverGain.Length;
        Matrix<double> f = Matrix<double>.Build.Dense(users, users, (k, j) => sinrOverGain[k] * crossGain[k, j]);
        Vector<double> u = Vector<double>.Build.Dense(users, k => sinrOverGain[k] * noise[k]);
        Matrix<double> inverse = (Matrix<double>.Build.DenseIdentity(users) - f).Inverse();
        if (!inverse.ForAll(entry => double.IsFinite(entry) && entry >= -Rounding))
        {
            return null;
        }

        inverse = inverse.PointwiseMaximum(0);
        Vector<double> minPower = inverse * u;
        double spare = budget - minPower.Sum();

        // Where it is feasible, (I − F)⁻¹ = I + F + F² + … is at least I. Past that limit it can be negative yet tiny.
        bool feasible = spare >= 0 && inverse.Diagonal().ForAll(entry => entry > 0.5);
        if (!feasible)
        {
            return null;
        }

        // Column j of the inverse is the power that each user needs for one unit more at user j.
        Vector<double> columnSum = inverse.ColumnSums();
        return Matrix<double>.Build.Dense(users, users, (k, j) => minPower[k] + inverse[k, j] / columnSum[j] * spare);
    }

    private sealed record Assignment(int User, int Beam, int SicPosition);
}
