using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Splitting;

/// <summary>
/// The highest of some users' ln(1 / SINR), as θ·ln Σ exp(x_k / θ). That is smooth. With θ about 0.75 of the deviation
/// that an error in the CSI gives to the x_k, it is also their expected maximum, to a tenth for up to 8 equal users.
/// </summary>
internal sealed class WorstCost(int users)
{
    private const double SquaredWidthPerVariance = 0.56;

    /// <summary>x_k.</summary>
    public double[] LogCost { get; } = new double[users];

    /// <summary>The slope by each x_k. These add up to 1.</summary>
    public double[] Weight { get; } = new double[users];

    /// <summary>The slope by the variance.</summary>
    public double VarianceSlope { get; private set; }

    /// <summary>The part of the result that only the smoothing adds.</summary>
    public double Excess { get; private set; }

    /// <param name="among">The users who count; at least one.</param>
    /// <param name="variance">The mean variance of their x_k.</param>
    /// <param name="smoothing">θ where that is 0.</param>
    [MethodImpl(Jit.Kernel)]
    public double Find(int[] among, double variance, double smoothing)
    {
        double max = double.NegativeInfinity;
        foreach (int k in among)
        {
            max = Math.Max(max, LogCost[k]);
        }

        double width = Math.Sqrt(smoothing * smoothing + SquaredWidthPerVariance * variance);
        double sum = 0;
        foreach (int k in among)
        {
            Weight[k] = PortableMath.Exp(Math.Max((LogCost[k] - max) / width, -100));
            sum += Weight[k];
        }

        double worst = max + width * PortableMath.Log(sum);
        double entropy = 0;
        foreach (int k in among)
        {
            Weight[k] /= sum;
            entropy += Weight[k] * (worst - LogCost[k]) / width;
        }

        VarianceSlope = entropy * SquaredWidthPerVariance / (2 * width);
        Excess = entropy * (width - Math.Sqrt(SquaredWidthPerVariance * variance));
        return worst;
    }
}
