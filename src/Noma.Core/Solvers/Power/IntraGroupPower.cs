using System.Runtime.CompilerServices;
using Noma.Core.Evaluation;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Power;

/// <summary>
/// The paper's intra-group power allocation (Proposition 1): every user but a group's first gets exactly their minimum
/// rate. With η_k = 2^(minimum rate) − 1 and the cost c_k = (inter-group interference + noise) / own gain,
/// <code>
/// floor  f = Σ_k η_k c_k Π_{j after k}(1 + η_j)    the group power at which all minimum rates just hold
/// level  ℓ = c_first Π_k(1 + η_k)
/// sum of the group's rates = log2 Π_k(1 + η_k) + log2(1 + (P_m − f) / ℓ)
/// </code>
/// In the paper's SINR_linear2, f = (η_first − b_m) / k_m and ℓ = f + (b_m + 1) / k_m.
/// </summary>
/// <remarks>
/// Groups list their users in SIC order, and the other arrays are indexed by user. The floor and the split each come in
/// two forms, the swarm's and then the joint search's. They are equal in exact arithmetic but round differently, so
/// neither can stand in for the other without a new revision of its scheme.
/// </remarks>
internal static class IntraGroupPower
{
    /// <summary>Each user's c_k, for gains (K × M) and noise power 1. It is infinite for a user with no gain.</summary>
    public static double[] Costs(Matrix<double> gains, int[][] groups, double[] groupPower, Access access)
    {
        double[] cost = new double[gains.RowCount];
        for (int m = 0; m < groups.Length; m++)
        {
            foreach (int k in groups[m])
            {
                double interference =
                    access == Access.IdealNoma ? 0 : Sinr.InterGroupInterference(gains, k, m, groupPower);
                cost[k] = (1 + interference) / gains[k, m];
            }
        }

        return cost;
    }

    /// <summary>ℓ.</summary>
    public static double Level(int[] users, double[] eta, double[] cost)
    {
        double level = cost[users[0]];
        foreach (int k in users)
        {
            level *= 1 + eta[k];
        }

        return level;
    }

    /// <summary>f, by Horner's rule from the first user on.</summary>
    public static double Floor(int[] users, double[] eta, double[] cost)
    {
        double floor = 0;
        foreach (int k in users)
        {
            floor = floor * (1 + eta[k]) + PowerAlone(eta[k], cost[k]);
        }

        return floor;
    }

    /// <summary>f for finite costs, from the last user on. That also gives each weight ∂f/∂c_k, and Π(1 + η).</summary>
    [MethodImpl(Jit.Inline)]
    public static double FloorWithWeights(
        int[] users,
        double[] eta,
        double[] cost,
        double[] weight,
        out double etaProduct
    )
    {
        double floor = 0;
        etaProduct = 1;
        for (int n = users.Length - 1; n >= 0; n--)
        {
            int k = users[n];
            weight[k] = eta[k] * etaProduct;
            floor += weight[k] * cost[k];
            etaProduct *= 1 + eta[k];
        }

        return floor;
    }

    /// <summary>
    /// The paper's opt_power. From the last user on, p_k = η_k (remaining + c_k) / (1 + η_k), and the first user gets
    /// what remains. That is negative if the group's power is too small.
    /// </summary>
    public static void Split(int[] users, double[] eta, double[] cost, double groupPower, double[] power)
    {
        double remaining = groupPower;
        for (int n = users.Length - 1; n > 0; n--)
        {
            int k = users[n];
            power[k] = (eta[k] * remaining + PowerAlone(eta[k], cost[k])) / (1 + eta[k]);
            remaining -= power[k];
        }

        power[users[0]] = remaining;
    }

    /// <summary>
    /// As <see cref="Split"/>, but it never subtracts p_k, which is nearly all that remains where η_k is large.
    /// </summary>
    public static void SplitWithoutCancellation(
        int[] users,
        double[] eta,
        double[] cost,
        double groupPower,
        double[] power
    )
    {
        double remaining = groupPower;
        for (int n = users.Length - 1; n > 0; n--)
        {
            int k = users[n];
            power[k] = eta[k] > 0 ? eta[k] * (remaining + cost[k]) / (1 + eta[k]) : 0;
            remaining = (remaining - PowerAlone(eta[k], cost[k])) / (1 + eta[k]);
        }

        power[users[0]] = remaining;
    }

    /// <summary>
    /// η·c: what a user would need alone in their group. Without a minimum rate that is 0, even at an infinite cost.
    /// </summary>
    private static double PowerAlone(double eta, double cost) => eta > 0 ? eta * cost : 0;
}
