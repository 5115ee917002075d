using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Gradient;

/// <summary>A measure of how a user's true cost exceeds a limit, with its slopes by the cost and the limit.</summary>
internal readonly record struct Risk(double Value, CostDistribution CostSlope, double LimitSlope);

/// <summary>
/// A stream is sent so that it can be decoded up to some cost, its limit t. A margin puts that limit above the typical
/// cost c, and so makes an outage unlikely.
/// </summary>
internal static class Margin
{
    // Φ(z) ≈ 1 / (1 + exp(−Linear·z − Cubic·z³)), to 2·10⁻⁴, and its tail to about 10% up to z = 3.
    private const double Linear = 1.5976;
    private const double Cubic = 0.070566;

    /// <summary>Φ(z) ≈ 1 / (1 + exp(−Logistic·z)), to 0.01.</summary>
    private const double Logistic = 1.702;

    /// <summary>Odds whose logarithm is beyond this count as certainty.</summary>
    private const double MaxLogOdds = 25;

    /// <summary>
    /// The limit for a margin of about x standard deviations: √(t / c) = y + √(1 + y²), with y = x·√(both spreads).
    /// Unlike a quantile it exists for every x, and it follows the beams, so that they can move while x stays.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static double Limit(in CostDistribution cost, double margin)
    {
        double y = margin * Math.Sqrt(cost.SignalSpread + cost.InterferenceSpread);
        double ratio = y + Math.Sqrt(1 + y * y);
        return cost.Typical * ratio * ratio;
    }

    /// <summary>The chain rule through <see cref="Limit"/>: the slopes by the cost, from that by the limit.</summary>
    /// <param name="cost">As given to <see cref="Limit"/>.</param>
    /// <param name="margin">x.</param>
    /// <param name="limit">t.</param>
    /// <param name="limitSlope">∂L/∂t.</param>
    /// <param name="limitPerMargin">∂t/∂x.</param>
    [MethodImpl(Jit.Inline)]
    public static CostDistribution SlopesOfLimit(
        in CostDistribution cost,
        double margin,
        double limit,
        double limitSlope,
        out double limitPerMargin
    )
    {
        double spread = cost.SignalSpread + cost.InterferenceSpread;
        limitPerMargin = 2 * limit * Math.Sqrt(spread / (1 + margin * margin * spread));
        double bySpread = limitSlope * limitPerMargin * margin / (2 * spread);
        return new CostDistribution(limitSlope * (limit / cost.Typical), bySpread, bySpread);
    }

    /// <summary>
    /// −ln P(true cost ≤ t). The event is g·X − Y ≥ 0 for g = √(t / c), so P = Φ(z) with
    /// z = (g − 1) / √(g²·var X + var Y).
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static Risk OutageOf(in CostDistribution cost, double limit)
    {
        double squaredRatio = limit / cost.Typical;
        double ratio = Math.Sqrt(squaredRatio);
        double precision = 1 / (squaredRatio * cost.SignalSpread + cost.InterferenceSpread);
        double perDeviation = Math.Sqrt(precision);
        double z = (ratio - 1) * perDeviation;
        double risk = OutageAt(z, out double byZ);
        if (risk == 0)
        {
            return default;
        }

        double byVariance = -byZ * z * precision / 2;
        double byLogLimit = byZ * ratio * perDeviation / 2 + byVariance * squaredRatio * cost.SignalSpread;
        return new Risk(
            Value: risk,
            CostSlope: new CostDistribution(-byLogLimit / cost.Typical, byVariance * squaredRatio, byVariance),
            LimitSlope: byLogLimit / limit
        );
    }

    /// <summary>−ln Φ(z), with its slope.</summary>
    [MethodImpl(Jit.Inline)]
    public static double OutageAt(double z, out double slope)
    {
        double logOdds = z * (Linear + Cubic * z * z);
        if (logOdds > MaxLogOdds)
        {
            slope = 0;
            return 0;
        }

        double risk = Softplus(-logOdds, out double outage);
        slope = -outage * (Linear + 3 * Cubic * z * z);
        return risk;
    }

    /// <summary>
    /// The mean of max(0, ln(true cost / t)), with its slopes. Near t that logarithm is 2·(Y − g·X) / g, and a logistic
    /// distribution stands for the normal one.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static Risk ExcessOf(in CostDistribution cost, double limit)
    {
        double squaredRatio = limit / cost.Typical;
        double ratio = Math.Sqrt(squaredRatio);
        double variance = squaredRatio * cost.SignalSpread + cost.InterferenceSpread;
        double deviation = Math.Sqrt(variance);
        double logOdds = Logistic * (ratio - 1) / deviation;
        double scale = 2 * deviation / (Logistic * ratio);
        double excess = scale * Softplus(-logOdds, out double chance);
        double byVariance = (excess + scale * chance * logOdds) / (2 * variance);
        double byLogLimit = byVariance * squaredRatio * cost.SignalSpread - excess / 2 - chance;
        return new Risk(
            Value: excess,
            CostSlope: new CostDistribution(-byLogLimit / cost.Typical, byVariance * squaredRatio, byVariance),
            LimitSlope: byLogLimit / limit
        );
    }

    /// <summary>ln(1 + eˣ), and its slope 1 / (1 + e⁻ˣ).</summary>
    [MethodImpl(Jit.Inline)]
    private static double Softplus(double x, out double slope)
    {
        double odds = PortableMath.Exp(-Math.Abs(x));
        slope = (x < 0 ? odds : 1) / (1 + odds);
        return PortableMath.LogOnePlus(odds) + Math.Max(0, x);
    }
}
