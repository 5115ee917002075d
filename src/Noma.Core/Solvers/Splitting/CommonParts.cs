using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;
using Noma.Core.Solvers.Gradient;

namespace Noma.Core.Solvers.Splitting;

/// <summary>
/// The fairest split of the common rate, and the least rate that it leaves. Each decoder gets their deficit, and the
/// rest raises the lowest of them to one level, as in water-filling: C_k = max(d_k, level − R_k).
/// </summary>
internal sealed class CommonParts(SplitRates rates, CommonDemand demand, UnitChannels channels)
{
    /// <summary>Keeps a logarithm finite for a user who gets nothing.</summary>
    private const double MinRate = 1e-150;

    private readonly int[] _reached = channels.Reachable();
    private readonly WorstCost _worst = new(channels.Users);

    /// <summary>Each user's SINR, had they their whole rate from one stream.</summary>
    private readonly double[] _sinr = new double[channels.Users];
    private double _worstCost;

    /// <summary>C_k in nats.</summary>
    public double[] Part { get; } = new double[channels.Users];

    /// <summary>What the smoothing takes from the least rate.</summary>
    public double Shortfall => _worst.Excess / (1 + _worstCost);

    [MethodImpl(Jit.Kernel)]
    public void Fill()
    {
        // The level falls as those above it drop out, until none does.
        int[] decoders = rates.Roles.Decoders;
        double spare = Math.Max(0, rates.Common - demand.Total);
        double level = double.PositiveInfinity;
        for (int round = 0; round < decoders.Length; round++)
        {
            double sum = spare;
            int below = 0;
            foreach (int k in decoders)
            {
                sum += Assured(k) <= level ? Assured(k) : 0;
                below += Assured(k) <= level ? 1 : 0;
            }

            if (!(sum / below < level))
            {
                break;
            }

            level = sum / below;
        }

        Array.Clear(Part);
        foreach (int k in decoders)
        {
            Part[k] = demand.Deficit[k] + Math.Max(0, level - Assured(k));
        }
    }

    /// <summary>The expected least of R_k + C_k, among the users who have a channel.</summary>
    [MethodImpl(Jit.Kernel)]
    public double LeastRate(double smoothing)
    {
        Fill();
        foreach (int k in _reached)
        {
            _sinr[k] = PortableMath.ExpMinusOne(rates.Private[k] + Part[k] + MinRate);
            _worst.LogCost[k] = -PortableMath.Log(_sinr[k]);
        }

        double variance = 0;
        foreach (int k in rates.Roles.Heads)
        {
            variance += channels.HasChannel(k) ? SplitRates.LogVariance(rates.PrivateCost[k]) / _reached.Length : 0;
        }

        _worstCost = PortableMath.Exp(_worst.Find(_reached, variance, smoothing));
        return SplitRates.RateAt(_worstCost);
    }

    /// <summary>The chain rule through <see cref="LeastRate"/>. The split is the best, so it counts as held.</summary>
    [MethodImpl(Jit.Kernel)]
    public void AddSlopes(double leastRateSlope)
    {
        double byWorst = -leastRateSlope / (1 + _worstCost);
        foreach (int k in rates.Roles.Heads)
        {
            if (channels.HasChannel(k))
            {
                rates.PrivateSlope[k] += byWorst * LogCostPerRate(k);
                rates.PrivateCostSlope[k] += SplitRates.SlopesOfLogVariance(
                    byWorst * _worst.VarianceSlope / _reached.Length
                );
            }
        }

        // More common rate goes to those at the level, and a larger deficit takes from them.
        double steepest = 0;
        foreach (int k in rates.Roles.Decoders)
        {
            steepest = Math.Min(steepest, LogCostPerRate(k));
        }

        rates.CommonSlope += byWorst * steepest;
        foreach (int k in rates.Roles.Decoders)
        {
            demand.DeficitSlope[k] += byWorst * (LogCostPerRate(k) - steepest);
        }
    }

    [MethodImpl(Jit.Inline)]
    private double Assured(int k) => rates.Private[k] + demand.Deficit[k];

    [MethodImpl(Jit.Inline)]
    private double LogCostPerRate(int k) => -_worst.Weight[k] * (1 + 1 / _sinr[k]);
}
