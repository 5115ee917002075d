using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Swarm;

/// <summary>The ring inner ≤ |a| ≤ 1 that BC-PSO compresses onto the unit circle.</summary>
internal static unsafe class Boundary<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Lost in rounding beside any real value, yet it keeps divisors from 0 and dying velocities from slow denormals.</summary>
    public const float Tiny = 1e-30f;

    /// <summary>Puts each entry on the outer boundary.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void ToUnitCircle(int count, ComplexLanes<T>* entries)
    {
        for (int i = 0; i < count; i++)
        {
            entries[i] *= T.All(1) / T.Sqrt(entries[i].AddPowerTo(T.All(Tiny)));
        }
    }

    /// <summary>
    /// Moves each entry along its radius into the ring, to within 2e-5 of that radius. Square root and division are slow on wide
    /// vectors, and the processors' own estimates of 1/√x differ, so this halves the exponent and corrects with a quadratic.
    /// The arithmetic leaves the memory idle, so as many entries are fetched meanwhile from two places that are wanted next.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public static void Project(
        float innerRadius,
        nint count,
        ComplexLanes<T>* entry,
        ComplexLanes<T>* wanted,
        ComplexLanes<T>* alsoWanted
    )
    {
        T inner = T.All(innerRadius),
            one = T.All(1),
            tiny = T.All(Tiny),
            magic = T.AllBits(0x5f200000);
        T c2 = T.All(0.66279376f),
            c1 = T.All(-1.7603556f),
            c0 = T.All(2.102127f);
        for (ComplexLanes<T>* end = entry + count; entry < end; entry++, wanted++, alsoWanted++)
        {
            ComplexLanes<T>.Prefetch(wanted);
            ComplexLanes<T>.Prefetch(alsoWanted);
            ComplexLanes<T> a = *entry;
            T power = a.AddPowerTo(tiny);
            T guess = T.SubtractHalfBits(magic, power);
            T residual = power * guess * guess;
            T inverseSize = guess * T.AddProduct(T.AddProduct(c2, residual, c1), residual, c0);
            *entry = a * T.Min(T.Max(inner * inverseSize, one), inverseSize);
        }
    }

    /// <summary>Uniform phases on the outer boundary.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void Scatter(T* randomStart, int count, ComplexLanes<T>* entries)
    {
        T state = *randomStart;
        T one = T.All(1);
        for (int i = 0; i < count; i++)
        {
            // A quarter of the angle is within ±π/4, where these series are good to 4e-6; squaring twice gives the whole.
            state = T.MultiplyBits(state, T.AllBits(ParticleRandom<T>.Multiplier));
            T x = T.BitsToNumber(state) * T.All(MathF.PI / 2 / ParticleRandom<T>.Range);
            T x2 = x * x;
            T cos = T.AddProduct(
                x2,
                T.AddProduct(x2, T.AddProduct(x2, T.All(-1f / 720), T.All(1f / 24)), T.All(-1f / 2)),
                one
            );
            T sin =
                x
                * T.AddProduct(
                    x2,
                    T.AddProduct(x2, T.AddProduct(x2, T.All(-1f / 5040), T.All(1f / 120)), T.All(-1f / 6)),
                    one
                );
            ComplexLanes<T> half = new ComplexLanes<T>(cos, sin) * new ComplexLanes<T>(cos, sin);
            entries[i] = half * half;
        }

        ToUnitCircle(count, entries);
    }
}
