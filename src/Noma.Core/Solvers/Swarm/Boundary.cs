using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Swarm;

/// <summary>
/// The ring d_in ≤ |a| ≤ d_out of Algorithm 3, scaled to d_out = 1. BC-PSO compresses it onto the unit circle.
/// </summary>
internal static class Boundary<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>
    /// Lost in rounding beside any real value. It keeps divisors above 0, and decaying velocities above the slow
    /// denormals.
    /// </summary>
    public const float Tiny = 1e-30f;

    /// <summary>Puts each entry on the outer boundary.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void ToUnitCircle(int count, NativeSpan<ComplexLanes<T>> entries)
    {
        for (int i = 0; i < count; i++)
        {
            entries[i] *= T.All(1) / T.Sqrt(entries[i].PowerPlus(T.All(Tiny)));
        }
    }

    /// <summary>
    /// Clamps each entry's modulus to [d_in, 1], to a relative error of 2e-5. The arithmetic leaves the memory bus
    /// idle, so as many entries are prefetched meanwhile from two arrays that the caller needs next.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public static void Project(
        float innerRadius,
        nint count,
        NativeSpan<ComplexLanes<T>> entries,
        NativeSpan<ComplexLanes<T>> neededNext,
        NativeSpan<ComplexLanes<T>> alsoNeededNext
    )
    {
        T inner = T.All(innerRadius);
        T one = T.All(1);
        T tiny = T.All(Tiny);
        T exponentOffset = T.AllBits(0x5f200000);
        T c2 = T.All(0.66279376f);
        T c1 = T.All(-1.7603556f);
        T c0 = T.All(2.102127f);
        NativeSpan<ComplexLanes<T>> end = entries.Skip(count);
        while (entries.IsBefore(end))
        {
            neededNext.Prefetch();
            alsoNeededNext.Prefetch();
            ComplexLanes<T> a = entries[0];
            T power = a.PowerPlus(tiny);

            // 1/|a| = 1/√power. Square root and division are slow on wide vectors, and the processors' own estimates
            // differ. Halving the exponent gives a guess with r = power · guess² in [3/4, 27/32], where
            // c2·r² + c1·r + c0 ≈ 1/√r.
            T guess = T.SubtractHalfBits(exponentOffset, power);
            T r = power * guess * guess;
            T inverseModulus = guess * T.AddProduct(T.AddProduct(c2, r, c1), r, c0);

            // The factor is d_in/|a| inside the ring's hole, 1 on the ring, and 1/|a| outside it.
            entries[0] = a * T.Min(T.Max(inner * inverseModulus, one), inverseModulus);

            entries = entries.Skip(1);
            neededNext = neededNext.Skip(1);
            alsoNeededNext = alsoNeededNext.Skip(1);
        }
    }

    /// <summary>Draws uniform phases on the outer boundary, to an error of 2e-5 rad.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void DrawPhases(in T randomState, int count, NativeSpan<ComplexLanes<T>> entries)
    {
        T state = randomState;
        T one = T.All(1);
        for (int i = 0; i < count; i++)
        {
            // x is a quarter of the phase. Within ±π/4, the Taylor series of cos x and sin x / x are good to 4e-6.
            state = T.MultiplyBits(state, T.AllBits(ParticleRandom<T>.Multiplier));
            T x = T.BitsToNumber(state) * T.All(MathF.PI / 2 / ParticleRandom<T>.Range);
            T x2 = x * x;

            T cos = T.AddProduct(x2, T.All(-1f / 720), T.All(1f / 24));
            cos = T.AddProduct(x2, cos, T.All(-1f / 2));
            cos = T.AddProduct(x2, cos, one);

            T sinOverX = T.AddProduct(x2, T.All(-1f / 5040), T.All(1f / 120));
            sinOverX = T.AddProduct(x2, sinOverX, T.All(-1f / 6));
            sinOverX = T.AddProduct(x2, sinOverX, one);

            // Squaring a phasor doubles its phase.
            ComplexLanes<T> quarterPhase = new(cos, x * sinOverX);
            ComplexLanes<T> halfPhase = quarterPhase * quarterPhase;
            entries[i] = halfPhase * halfPhase;
        }

        ToUnitCircle(count, entries);
    }
}
