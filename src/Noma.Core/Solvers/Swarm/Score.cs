using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Swarm;

/// <summary>
/// With 2^(sum rate) = fraction · 2^exponent and the fraction in [1, 2), a feasible particle scores
/// exponent + fraction. That ranks like the sum rate and needs no logarithm, and unlike 2^(sum rate) it cannot
/// overflow. Infeasible scores are at most 0.
/// </summary>
internal static class Score
{
    // The layout of an IEEE 754 float.
    private const uint ExponentBits = 0x7f800000;
    private const uint FractionBits = 0x007fffff;
    private const int FractionWidth = 23;
    private const int ExponentBias = 127;

    public static bool IsFeasible(float score) => score > 0;

    public static double ToSumRate(float score)
    {
        double exponent = Math.Floor(score) - 1;
        double fraction = 1 + score - Math.Floor(score);
        return score >= 1 ? exponent + Math.Log2(fraction) : 0;
    }

    /// <summary>Multiplies fraction · 2^exponent by a positive factor.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Multiply<T>(T factor, ref T fraction, ref T exponent)
        where T : unmanaged, ILanes<T>
    {
        T product = fraction * factor;
        T exponentField = T.BitsToNumber(product & T.AllBits(ExponentBits));
        exponent += T.AddProduct(exponentField, T.All(1f / (1 << FractionWidth)), T.All(-ExponentBias));
        fraction = (product & T.AllBits(FractionBits)) | T.All(1);
    }
}
