using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;
using Noma.Core.Solvers.Gradient;

namespace Noma.Core.Solvers.Scheduling;

/// <summary>
/// The duals of <see cref="TimeSharing"/>. A slot is worth Σ_k (a_k·R_k(z₀) + b_k·R_k(z_k)) − λ·power, where R(z) is
/// the rate's <see cref="Quantile"/>. It improves the schedule if that exceeds the price of time.
/// </summary>
/// <param name="ForObjective">a_k: the worth of a user's rate to the objective.</param>
/// <param name="ObjectiveMargin">z₀.</param>
/// <param name="ForMinimum">b_k: its worth towards their minimum rate.</param>
/// <param name="Margins">z_k.</param>
/// <param name="OfPower">λ, which is 0 unless the objective is energy efficiency.</param>
/// <param name="OfTime">The worth of each slot in use.</param>
/// <param name="MeanPower">That of the schedule, as a guess of a new slot's.</param>
internal sealed record RatePrices(
    double[] ForObjective,
    double ObjectiveMargin,
    double[] ForMinimum,
    double[] Margins,
    double OfPower,
    double OfTime,
    double MeanPower
)
{
    /// <summary>The plain sum rate.</summary>
    public static RatePrices Equal(int users) =>
        new([.. Enumerable.Repeat(1.0, users)], 0, new double[users], new double[users], 0, 0, MeanPower: 1);

    [MethodImpl(Jit.Inline)]
    public double Weight(int user) => ForObjective[user] + ForMinimum[user];

    /// <summary>One margin that stands for both of a user's.</summary>
    public double MeanMargin(int user) =>
        Weight(user) > 0 ? (ForObjective[user] * ObjectiveMargin + ForMinimum[user] * Margins[user]) / Weight(user) : 0;

    [MethodImpl(Jit.Inline)]
    public double Worth(int user, in CostDistribution cost)
    {
        double rate = Quantile.Rate(cost, ObjectiveMargin);
        double safeRate = Margins[user] == ObjectiveMargin ? rate : Quantile.Rate(cost, Margins[user]);
        return ForObjective[user] * rate + ForMinimum[user] * safeRate;
    }

    /// <summary>The slopes of a stream's worth by its cost.</summary>
    [MethodImpl(Jit.Inline)]
    public CostDistribution WorthSlopes(int user, in CostDistribution cost) =>
        Quantile.RateSlopes(cost, ObjectiveMargin) * ForObjective[user]
        + Quantile.RateSlopes(cost, Margins[user]) * ForMinimum[user];

    [MethodImpl(Jit.Kernel)]
    public double Worth(SlotOption option)
    {
        double worth = -OfPower * option.TotalPower;
        for (int s = 0; s < option.Users.Length; s++)
        {
            worth += Worth(option.Users[s], option.Cost[s]);
        }

        return worth;
    }

    /// <summary>By how much a worth exceeds the price of time, as a share of what the rates are worth.</summary>
    public double Lead(double worth) => (worth - OfTime) / (OfTime + OfPower * MeanPower);

    /// <summary>The duals jump between solves. Slots made for their running mean stay useful longer.</summary>
    [MethodImpl(Jit.Kernel)]
    public RatePrices Towards(RatePrices latest, double step)
    {
        double[] forObjective = new double[Margins.Length];
        double[] forMinimum = new double[Margins.Length];
        for (int k = 0; k < Margins.Length; k++)
        {
            forObjective[k] = ForObjective[k] + step * (latest.ForObjective[k] - ForObjective[k]);
            forMinimum[k] = ForMinimum[k] + step * (latest.ForMinimum[k] - ForMinimum[k]);
        }

        double ofPower = OfPower + step * (latest.OfPower - OfPower);
        return latest with { ForObjective = forObjective, ForMinimum = forMinimum, OfPower = ofPower };
    }
}
