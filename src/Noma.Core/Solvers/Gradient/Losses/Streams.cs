using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Gradient;

/// <summary>
/// What an <see cref="IGroupObjective"/> reads about each user, and where it adds its slopes. Indexed by user.
/// </summary>
internal sealed class Streams(CostDistribution[] cost, bool isUncertain)
{
    public CostDistribution[] Cost => cost;

    /// <summary>Whether the CSI has an error. Without one, each limit is the cost and nothing is at risk.</summary>
    public bool IsUncertain => isUncertain;

    /// <summary>t_k: the highest cost at which the user's stream is to be decodable.</summary>
    public double[] Limit { get; } = new double[cost.Length];

    /// <summary>α_k of the minimum rate; see <see cref="SicGroup"/>.</summary>
    public double[] MinDemand { get; } = new double[cost.Length];

    /// <summary>∂L by the cost, with the limit held.</summary>
    public CostDistribution[] CostSlope { get; } = new CostDistribution[cost.Length];

    /// <summary>The part of ∂L/∂t_k that the power for a higher limit makes.</summary>
    public double[] LimitPrice { get; } = new double[cost.Length];

    /// <summary>The part of −∂L/∂t_k that the fewer outages at a higher limit make.</summary>
    public double[] LimitWorth { get; } = new double[cost.Length];

    [MethodImpl(Jit.Inline)]
    public void ClearSlopes()
    {
        Array.Clear(CostSlope);
        Array.Clear(LimitPrice);
        Array.Clear(LimitWorth);
    }
}
