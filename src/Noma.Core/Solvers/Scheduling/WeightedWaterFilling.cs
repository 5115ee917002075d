using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Scheduling;

/// <summary>
/// Maximises Σ w_s·ln(1 + p_s / n_s) − λ·Σ p_s with Σ p_s ≤ 1. The powers are p_s = max(0, w_s·μ − n_s), for a water
/// level μ of at most 1 / λ. The caller fills in the first weights and noises.
/// </summary>
internal sealed class WeightedWaterFilling(int maxStreams)
{
    public double[] Weight { get; } = new double[maxStreams];

    /// <summary>n_s: noise over gain. It may be infinite.</summary>
    public double[] Noise { get; } = new double[maxStreams];

    public double[] Power { get; } = new double[maxStreams];

    /// <summary>μ; infinite if no stream is of any worth.</summary>
    public double Level { get; private set; }

    /// <summary>Whether every stream has power.</summary>
    public bool ServesAll { get; private set; }

    /// <summary>The most that one more stream could add, at the present level.</summary>
    [MethodImpl(Jit.Inline)]
    public static double MaxGain(double weight, double noise, double level)
    {
        double snr = weight * level / noise - 1;
        return snr > 0 ? weight * (PortableMath.LogOnePlus(snr) - snr / (1 + snr)) : 0;
    }

    /// <summary>Sets the powers, and returns the maximum.</summary>
    [MethodImpl(Jit.Kernel)]
    public double Fill(int streams, double powerPrice)
    {
        // Stream s starts at the level n_s / w_s. Levels are measured from the lowest start, so that the budget is not
        // lost in rounding beside a large noise.
        double[] start = Power;
        double lowest = double.PositiveInfinity;
        for (int s = 0; s < streams; s++)
        {
            start[s] = Weight[s] > 0 ? Noise[s] / Weight[s] : double.PositiveInfinity;
            lowest = start[s] < lowest ? start[s] : lowest;
        }

        double depth = double.IsFinite(lowest) ? Math.Min(Depth(streams, lowest), 1 / powerPrice - lowest) : 0;
        Level = Math.Min(lowest + depth, 1 / powerPrice);
        ServesAll = true;
        double total = 0;
        for (int s = 0; s < streams; s++)
        {
            double height = depth - (start[s] - lowest);
            Power[s] = height > 0 ? Weight[s] * height : 0;
            ServesAll &= height > 0;
            total += Power[s];
        }

        // Where the noise dwarfs the budget, rounding can still overspend it.
        double scale = total > 1 ? 1 / total : 1;
        double worth = -powerPrice * total * scale;
        for (int s = 0; s < streams; s++)
        {
            Power[s] *= scale;
            worth += Power[s] > 0 ? Weight[s] * PortableMath.LogOnePlus(Power[s] / Noise[s]) : 0;
        }

        return worth;
    }

    /// <summary>The level above the lowest start that spends the budget. It falls as dry streams leave.</summary>
    [MethodImpl(Jit.Inline)]
    private double Depth(int streams, double lowest)
    {
        double depth = double.MaxValue;
        while (true)
        {
            double volume = 1;
            double width = 0;
            double highest = 0;
            for (int s = 0; s < streams; s++)
            {
                double start = Power[s] - lowest;
                if (start < depth)
                {
                    volume += Weight[s] * start;
                    width += Weight[s];
                    highest = start > highest ? start : highest;
                }
            }

            depth = Math.Min(depth, volume / width);
            if (!(highest >= depth))
            {
                return depth;
            }
        }
    }
}
