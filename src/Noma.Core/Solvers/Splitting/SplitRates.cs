using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;
using Noma.Core.Solvers.Gradient;

namespace Noma.Core.Solvers.Splitting;

/// <summary>
/// From what the users receive to the typical rates in nats: each private rate R_k, and the common rate R_c, which the
/// worst decoder sets. Arrays are indexed by user. Whoever builds on the rates adds their slopes here.
/// </summary>
internal sealed class SplitRates(UnitChannels channels, StreamMix mix, int beams, Problem problem)
{
    private readonly UserCosts _private = new(channels, beams + 1, problem.CsiError);
    private readonly UserCosts _common = new(channels, beams + 1, problem.CsiError);
    private readonly WorstCost _worst = new(channels.Users);
    private double _worstCost;

    public SplitRoles Roles { get; set; } = new([], [], []);

    public CostDistribution[] PrivateCost => _private.Cost;

    public CostDistribution[] CommonCost => _common.Cost;

    /// <summary>R_k; 0 without a private stream.</summary>
    public double[] Private { get; } = new double[channels.Users];

    /// <summary>R_c; 0 without a decoder.</summary>
    public double Common { get; private set; }

    /// <summary>What the smoothing takes from R_c.</summary>
    public double CommonShortfall => Roles.Decoders.Length > 0 ? _worst.Excess / (1 + _worstCost) : 0;

    public double[] PrivateSlope { get; } = new double[channels.Users];

    public double CommonSlope { get; set; }

    /// <summary>∂L by a cost other than through its rate.</summary>
    public CostDistribution[] PrivateCostSlope { get; } = new CostDistribution[channels.Users];

    public CostDistribution[] CommonCostSlope { get; } = new CostDistribution[channels.Users];

    /// <summary>ln(1 + 1 / cost).</summary>
    [MethodImpl(Jit.Inline)]
    public static double RateAt(double cost) => PortableMath.LogOnePlus(1 / cost);

    /// <summary>d rate / d cost.</summary>
    [MethodImpl(Jit.Inline)]
    public static double RatePerCost(double cost) => -1 / (cost * (1 + cost));

    /// <summary>The variance of ln(true cost).</summary>
    [MethodImpl(Jit.Inline)]
    public static double LogVariance(in CostDistribution cost) => 4 * (cost.SignalSpread + cost.InterferenceSpread);

    /// <summary>The chain rule through <see cref="LogVariance"/>.</summary>
    [MethodImpl(Jit.Inline)]
    public static CostDistribution SlopesOfLogVariance(double slope) => new(0, 4 * slope, 4 * slope);

    /// <summary>Sets the rates for the mix's amplitudes and powers, and clears the slopes.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Measure(double budget, double smoothing)
    {
        Array.Clear(Private);
        Array.Clear(PrivateSlope);
        Array.Clear(PrivateCostSlope);
        Array.Clear(CommonCostSlope);
        Common = 0;
        CommonSlope = 0;
        mix.Power.CopyTo(_private.BeamPower, 0);
        mix.Power.CopyTo(_common.BeamPower, 0);
        for (int m = 0; m < beams; m++)
        {
            int k = Roles.Heads[m];
            _private.Measure(k, m, mix.Amplitudes, budget, CommonLeft(m));
            Private[k] = RateAt(PrivateCost[k].Typical);
        }

        int[] decoders = Roles.Decoders;
        double variance = 0;
        foreach (int k in decoders)
        {
            _common.Measure(k, beams, mix.Amplitudes, budget);
            _worst.LogCost[k] = PortableMath.Log(CommonCost[k].Typical);
            variance += LogVariance(CommonCost[k]) / decoders.Length;
        }

        if (decoders.Length > 0)
        {
            _worstCost = PortableMath.Exp(_worst.Find(decoders, variance, smoothing));
            Common = RateAt(_worstCost);
        }
    }

    /// <summary>The chain rule through <see cref="Measure"/>, into the mix's prices. Returns ∂L/∂budget.</summary>
    /// <param name="scale">A factor on all slopes.</param>
    [MethodImpl(Jit.Kernel)]
    public double Differentiate(double scale)
    {
        mix.ClearPrices();
        double budgetSlope = 0;
        for (int m = 0; m < beams; m++)
        {
            int k = Roles.Heads[m];
            CostDistribution byRate = new(PrivateSlope[k] * RatePerCost(PrivateCost[k].Typical), 0, 0);
            CostDistribution slope = (PrivateCostSlope[k] + byRate) * scale;
            budgetSlope += _private.Differentiate(
                k,
                m,
                slope,
                mix.Amplitudes,
                mix.Prices,
                mix.PowerPrices,
                CommonLeft(m)
            );
        }

        double byWorst = -CommonSlope / (1 + _worstCost);
        foreach (int k in Roles.Decoders)
        {
            CostDistribution byRate = new(byWorst * _worst.Weight[k] / CommonCost[k].Typical, 0, 0);
            CostDistribution byVariance = SlopesOfLogVariance(byWorst * _worst.VarianceSlope / Roles.Decoders.Length);
            CostDistribution slope = (CommonCostSlope[k] + byRate + byVariance) * scale;
            budgetSlope += _common.Differentiate(k, beams, slope, mix.Amplitudes, mix.Prices, mix.PowerPrices);
        }

        return budgetSlope;
    }

    /// <summary>The share of the common stream's power that disturbs a private stream.</summary>
    [MethodImpl(Jit.Inline)]
    private double CommonLeft(int m) => Roles.Cancels[m] ? problem.SicResidual : 1;
}
