namespace Noma.Core.Solvers.Gradient;

/// <summary>
/// Energy efficiency's own unknown, the back-off b. The share of the budget that is sent is u = exp(1 − √(1 + b²)),
/// so every b is allowed, 0 sends it all, and a large b is about the back-off in nats.
/// </summary>
internal sealed class PowerUse(double transmitWatts, double circuitWatts)
{
    /// <summary>Near the whole budget, yet off b = 0, where the gradient vanishes and a descent would stay.</summary>
    public const double MinBackOff = 1e-3;

    /// <summary>Without circuit power or minimum rates, less power is always more efficient. It ends here.</summary>
    private const double MaxBackOff = 120;

    /// <summary>u.</summary>
    public static double Share(double backOff) => PortableMath.Exp(1 - Math.Min(Root(backOff), MaxBackOff));

    /// <summary>The b that sends a given share, or nearly all of the budget.</summary>
    public static double BackOffFor(double share)
    {
        double root = 1 - PortableMath.Log(Math.Min(1, share));
        return Math.Max(MinBackOff, Math.Sqrt(root * root - 1));
    }

    /// <summary>∂L/∂b, and ∂²L/∂b² if each of the two opposite parts of ∂L/∂ln u changes by its own size.</summary>
    /// <param name="backOff">b.</param>
    /// <param name="scale">∂L by the logarithm of the power consumed.</param>
    /// <param name="byNoise">∂L/∂ln u through the rates.</param>
    public (double Slope, double Curvature) Differentiate(double backOff, double scale, double byNoise)
    {
        double share = Share(backOff);
        double byWatts = scale * (transmitWatts * share / Watts(share));
        return Slopes(backOff, byWatts, byNoise);
    }

    /// <summary>The same for a given ∂L/∂ln u through the power consumed.</summary>
    public static (double Slope, double Curvature) Slopes(double backOff, double byWatts, double byNoise)
    {
        double root = Root(backOff);
        double logSharePerBackOff = root < MaxBackOff ? -backOff / root : 0;
        double alongLogShare = (Math.Abs(byWatts) + Math.Abs(byNoise)) * backOff * backOff;
        double curvature = (alongLogShare + Math.Abs(byWatts + byNoise) / root) / (root * root);
        return ((byWatts + byNoise) * logSharePerBackOff, curvature);
    }

    /// <summary>The logarithm of the power consumed.</summary>
    public double LogWatts(double share) => PortableMath.Log(Watts(share));

    /// <summary>The best back-off on a coarse grid, for a guess of the rate at each share of the budget.</summary>
    public double Guess(Func<double, double> rateAt)
    {
        const double Step = 0.5;
        double backOff = Step;
        while (backOff < MaxBackOff && Efficiency(backOff + Step) > 1.001 * Efficiency(backOff))
        {
            backOff += Step;
        }

        return backOff;

        double Efficiency(double at) => rateAt(Share(at)) / Watts(Share(at));
    }

    private static double Root(double backOff) => Math.Sqrt(1 + backOff * backOff);

    private double Watts(double share) => transmitWatts * share + circuitWatts;
}
