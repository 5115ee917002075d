using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Gradient;

/// <summary>
/// The common demand α with which one group spends all its power: each user demands it, or their minimum rate where
/// that is higher, and f = 1. See <see cref="SicGroup"/>. A user without a channel demands nothing.
/// </summary>
internal sealed class CommonLevel(Streams streams, UnitChannels channels, double[] demand)
{
    private const int MaxNewtonSteps = 60;

    /// <summary>Newton's error after a step of this size in ln α is about its square.</summary>
    private const double LastStep = 1e-6;

    /// <summary>α. It is also where the next search starts.</summary>
    public double Level { get; private set; } = 1;

    /// <summary>∂f/∂ln α.</summary>
    public double FloorPerLogLevel { get; private set; }

    /// <summary>
    /// Solves f(α) = 1 by Newton's method, and sets the users' demands. ln f is convex in ln α, so after the first step
    /// it falls straight to the root. Returns false if the group has nobody to serve.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public bool Find(SicGroup group)
    {
        // Below the lowest level nobody's demand follows it, and above 1 / (β + t) one user alone takes all the power.
        double lowest = double.PositiveInfinity;
        double maxLimit = 0;
        foreach (int k in group.Users)
        {
            demand[k] = 0;
            if (channels.HasChannel(k))
            {
                lowest = Math.Min(lowest, streams.MinDemand[k]);
                maxLimit = streams.Limit[k];
            }
        }

        if (double.IsInfinity(lowest))
        {
            return false;
        }

        double highest = 1 / (group.Residual + maxLimit);
        double step = 0;
        for (int attempt = 0; attempt < MaxNewtonSteps; attempt++)
        {
            Level = Math.Max(lowest, Math.Min(Level * Exp(step), highest));
            double floor = SetDemands(group);
            if (attempt > 0 && Math.Abs(step) < LastStep)
            {
                break;
            }

            // The product over a large group can overflow.
            step = double.IsFinite(FloorPerLogLevel) ? -Log(floor) * floor / FloorPerLogLevel : -2;
        }

        return true;
    }

    // Near the root, Padé's first approximants keep the convergence quadratic and take a fraction of the time.
    [MethodImpl(Jit.Inline)]
    private static double Exp(double x) => Math.Abs(x) < 0.3 ? (2 + x) / (2 - x) : PortableMath.Exp(x);

    [MethodImpl(Jit.Inline)]
    private static double Log(double x) => Math.Abs(x - 1) < 0.3 ? 2 * (x - 1) / (x + 1) : PortableMath.Log(x);

    /// <summary>Returns f at the level, and sets its slope, by Horner's rule.</summary>
    [MethodImpl(Jit.Inline)]
    private double SetDemands(SicGroup group)
    {
        double floor = 0;
        double slope = 0;
        foreach (int k in group.Users)
        {
            bool follows = Level >= streams.MinDemand[k] && channels.HasChannel(k);
            demand[k] = follows ? Level : streams.MinDemand[k];
            double share = demand[k] * group.Disturbance(floor, streams.Limit[k]);
            slope = slope * group.Growth(demand[k]) + (follows ? share : 0);
            floor += share;
        }

        FloorPerLogLevel = slope;
        return floor;
    }
}
