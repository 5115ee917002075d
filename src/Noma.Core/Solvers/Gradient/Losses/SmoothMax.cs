using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Gradient;

/// <summary>The p-norm, which stands for the largest of some values where a descent needs a gradient.</summary>
internal static class SmoothMax
{
    /// <summary>ln ‖x‖_p = ln x_max + ln Σ(x_i / x_max)^p / p, which cannot overflow.</summary>
    /// <param name="values">x, none negative.</param>
    /// <param name="max">x_max, above 0.</param>
    /// <param name="squarings">p = 2^squarings.</param>
    /// <param name="slopes">Receives the derivative by each x_i.</param>
    [MethodImpl(Jit.Kernel)]
    public static double LogOfNorm(double[] values, double max, int squarings, double[] slopes)
    {
        double[] terms = slopes;
        double sum = 0;
        for (int i = 0; i < values.Length; i++)
        {
            double term = values[i] / max;
            for (int squaring = 0; squaring < squarings; squaring++)
            {
                term *= term;
            }

            terms[i] = term;
            sum += term;
        }

        for (int i = 0; i < values.Length; i++)
        {
            slopes[i] = terms[i] > 0 ? terms[i] / (sum * values[i]) : 0;
        }

        int p = 1 << squarings;
        return PortableMath.Log(max) + PortableMath.Log(sum) / p;
    }
}
