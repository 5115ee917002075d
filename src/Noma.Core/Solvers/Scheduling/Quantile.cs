using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;
using Noma.Core.Solvers.Gradient;

namespace Noma.Core.Solvers.Scheduling;

/// <summary>
/// What a stream reaches with the probability Φ(z), given the estimate; z is its margin. This inverts
/// <see cref="Margin.OutageOf"/>: the SINR is u² / c, where 1 − u = z·√(var X + u²·var Y).
/// </summary>
internal static class Quantile
{
    /// <summary>Below this margin the quantile need not exist.</summary>
    public const double MinMargin = -0.5;

    [MethodImpl(Jit.Inline)]
    public static double Sinr(in CostDistribution cost, double margin)
    {
        double u = Amplitude(cost, margin);
        return u * u / cost.Typical;
    }

    /// <summary>In nats.</summary>
    [MethodImpl(Jit.Inline)]
    public static double Rate(in CostDistribution cost, double margin) => PortableMath.LogOnePlus(Sinr(cost, margin));

    /// <summary>The slopes of <see cref="Rate"/> by the cost.</summary>
    [MethodImpl(Jit.Inline)]
    public static CostDistribution RateSlopes(in CostDistribution cost, double margin)
    {
        double u = Amplitude(cost, margin);
        double deviation = Math.Sqrt(cost.SignalSpread + u * u * cost.InterferenceSpread);
        double byU = 2 * u / (cost.Typical + u * u);
        double bySpread = -byU * margin / (2 * (deviation + margin * u * cost.InterferenceSpread));
        return new CostDistribution(-byU * u / (2 * cost.Typical), bySpread, bySpread * u * u);
    }

    /// <summary>u; 0 where the signal itself may vanish within the margin.</summary>
    [MethodImpl(Jit.Inline)]
    private static double Amplitude(in CostDistribution cost, double margin)
    {
        if (margin == 0)
        {
            return 1;
        }

        double left = 1 - margin * margin * cost.SignalSpread;
        return left > 0 ? left / (1 + margin * Math.Sqrt(cost.SignalSpread + left * cost.InterferenceSpread)) : 0;
    }
}
