using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Gradient;

/// <summary>
/// The users of one beam, in SIC order, when the share β of each cancelled stream remains. With shares a_j of the
/// group's power and S_j = a_1 + … + a_j, a listener of cost c hears stream j at
/// <code>
/// SINR = a_j / (S_(j−1) + β·(1 − S_j) + c)
/// </code>
/// That is at least η up to the cost t_j exactly if a_j ≥ α·((1 − β)·S_(j−1) + β + t_j), with the demand
/// α = η / (1 + β·η). So the floor keeps the form that it has without a residual:
/// <code>
/// f = Σ_j α_j·(β + t_j)·Π_(i after j) (1 + (1 − β)·α_i)
/// </code>
/// Rising t needs the least power, and lets each user decode the later streams whenever they can decode their own.
/// </summary>
internal readonly struct SicGroup(int[] users, double sicResidual)
{
    public int[] Users => users;

    /// <summary>β. A user alone cancels nothing, and 0 then spares 1 − β·α its rounding.</summary>
    public double Residual { get; } = users.Length > 1 ? sicResidual : 0;

    /// <summary>α for η.</summary>
    [MethodImpl(Jit.Inline)]
    public double Demand(double sinr) => sinr / (1 + Residual * sinr);

    /// <summary>η for α.</summary>
    [MethodImpl(Jit.Inline)]
    public double Sinr(double demand) => demand / (1 - Residual * demand);

    /// <summary>d ln η / d ln α.</summary>
    [MethodImpl(Jit.Inline)]
    public double Elasticity(double demand) => 1 / (1 - Residual * demand);

    /// <summary>The factor by which a stream of this demand raises what the earlier ones need.</summary>
    [MethodImpl(Jit.Inline)]
    public double Growth(double demand) => 1 + (1 - Residual) * demand;

    /// <summary>(1 − β)·S_(j−1) + β + t_j: the share that a stream needs for each unit of its demand.</summary>
    [MethodImpl(Jit.Inline)]
    public double Disturbance(double earlierShares, double limit) => (1 - Residual) * earlierShares + Residual + limit;

    /// <summary>f. It also sets each weight ∂f/∂t_k. All arrays are indexed by user.</summary>
    [MethodImpl(Jit.Inline)]
    public double Floor(double[] demand, double[] limit, double[] weight)
    {
        double floor = 0;
        double growth = 1;
        for (int n = users.Length - 1; n >= 0; n--)
        {
            int k = users[n];
            weight[k] = demand[k] * growth;
            floor += weight[k] * (Residual + limit[k]);
            growth *= Growth(demand[k]);
        }

        return floor;
    }

    /// <summary>
    /// The shares that just meet the demands, scaled to add up to 1. That divides each β + t by f.
    /// </summary>
    public void SplitInProportion(double[] demand, double[] limit, double[] share)
    {
        double sum = 0;
        foreach (int k in users)
        {
            share[k] = demand[k] * Disturbance(sum, limit[k]);
            sum += share[k];
        }

        foreach (int k in users)
        {
            share[k] = sum > 0 ? share[k] / sum : 1.0 / users.Length;
        }
    }
}
