using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Swarm;

/// <summary>
/// A feasible particle's score is its product 2^(sum rate) = f · 2^e, with f in [1, 2), written as e + f. That ranks
/// like the sum rate and needs no logarithm, and unlike the product itself it cannot overflow. Infeasible scores are at most 0.
/// </summary>
internal static class Score
{
    private const uint ExponentBits = 0x7f800000;
    private const uint FractionBits = 0x007fffff;

    public static bool IsFeasible(float score) => score > 0;

    public static double ToSumRate(float score) =>
        score >= 1 ? Math.Floor(score) - 1 + Math.Log2(1 + score - Math.Floor(score)) : 0;

    /// <summary>Multiplies the product fraction · 2^exponent by a positive factor.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Multiply<T>(T factor, ref T fraction, ref T exponent)
        where T : unmanaged, ILanes<T>
    {
        T product = fraction * factor;
        exponent += T.AddProduct(T.BitsToNumber(product & T.AllBits(ExponentBits)), T.All(1f / (1 << 23)), T.All(-127));
        fraction = (product & T.AllBits(FractionBits)) | T.All(1);
    }
}
