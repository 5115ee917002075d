using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Swarm;

/// <summary>
/// One block's update of P_best, its move and its projection. They take turns on strips that stay in the L1 cache:
/// as one loop they would need more registers than AVX2 has, and wait on their own results.
/// </summary>
internal static unsafe class Move<T>
    where T : unmanaged, ILanes<T>
{
    private const int StripFloats = 1024;

    /// <param name="step">This iteration's coefficients.</param>
    /// <param name="leader">G_best, as real and imaginary parts in turn.</param>
    /// <param name="random">The states of the two streams, which this advances.</param>
    /// <param name="improved">The lanes whose position is their new P_best.</param>
    /// <param name="count">The entries of one particle.</param>
    /// <param name="block">A, then V, then P_best.</param>
    /// <param name="nextBlock">The block that moves after this one.</param>
    [MethodImpl(Jit.Kernel)]
    public static void Run(
        in MoveStep step,
        float* leader,
        T* random,
        T* improved,
        int count,
        ComplexLanes<T>* block,
        ComplexLanes<T>* nextBlock
    )
    {
        for (int i = 0; i < count; i += StripFloats / T.Count)
        {
            int length = Math.Min(StripFloats / T.Count, count - i);
            ComplexLanes<T>* position = block + i,
                velocity = position + count,
                best = velocity + count;
            ComplexLanes<T>* upcoming = i + length < count ? position + length : nextBlock;
            if (step.IsEarly)
            {
                Boundary<T>.Project(step.LastInner, length, best, position, velocity);
            }

            Remember(step.PushSlope, improved, length, position, best);
            Accelerate(step, leader + 2 * i, random, length, position, velocity, best, upcoming + count);
            Boundary<T>.Project(step.Inner, length, position, upcoming, upcoming + 2 * count);
        }
    }

    /// <summary>
    /// Takes over the improved positions, and pushes P_best out to the last inner boundary d. It was on or beyond the boundary
    /// before that, so one Newton step does it: d/|p| ≈ 3/2 − |p|²/2d². That falls short by 1.5/t² of d at most, and does not add up.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private static void Remember(
        float pushSlope,
        T* improvedLanes,
        nint count,
        ComplexLanes<T>* position,
        ComplexLanes<T>* best
    )
    {
        T improved = *improvedLanes,
            slope = T.All(pushSlope),
            one = T.All(1),
            threeHalves = T.All(1.5f);
        for (ComplexLanes<T>* end = position + count; position < end; position++, best++)
        {
            ComplexLanes<T> p = ComplexLanes<T>.Select(improved, *position, *best);
            *best = p * T.Max(T.AddProduct(T.AddProduct(p.Re, p.Re, p.Im * p.Im), slope, threeHalves), one);
        }
    }

    /// <summary>V = ωV + c₁·rand()·(P_best − A) + c₂·rand()·(G_best − A), then A = A + V. The velocities wanted next are fetched meanwhile.</summary>
    [MethodImpl(Jit.Kernel)]
    private static void Accelerate(
        in MoveStep step,
        float* leader,
        T* random,
        nint count,
        ComplexLanes<T>* position,
        ComplexLanes<T>* velocity,
        ComplexLanes<T>* best,
        ComplexLanes<T>* wanted
    )
    {
        T ownState = random[0],
            socialState = random[1],
            multiplier = T.AllBits(ParticleRandom<T>.Multiplier);
        T ownScale = T.All(step.Cognitive / ParticleRandom<T>.Range),
            ownMean = T.All(step.Cognitive / 2);
        T socialScale = T.All(step.Social / ParticleRandom<T>.Range),
            socialMean = T.All(step.Social / 2);
        T inertia = T.All(step.Inertia),
            tiny = T.All(Boundary<T>.Tiny);
        for (
            ComplexLanes<T>* end = position + count;
            position < end;
            position++, velocity++, best++, leader += 2, wanted++
        )
        {
            ComplexLanes<T>.Prefetch(wanted);
            ownState = T.MultiplyBits(ownState, multiplier);
            socialState = T.MultiplyBits(socialState, multiplier);
            T own = T.AddProduct(T.BitsToNumber(ownState), ownScale, ownMean);
            T social = T.AddProduct(T.BitsToNumber(socialState), socialScale, socialMean);
            ComplexLanes<T> a = *position;
            ComplexLanes<T> v = new(
                T.AddProduct(
                    own,
                    best->Re - a.Re,
                    T.AddProduct(social, T.AllAt(leader, 0) - a.Re, T.AddProduct(inertia, velocity->Re, tiny))
                ),
                T.AddProduct(
                    own,
                    best->Im - a.Im,
                    T.AddProduct(social, T.AllAt(leader, 1) - a.Im, T.AddProduct(inertia, velocity->Im, tiny))
                )
            );
            *velocity = v;
            *position = a + v;
        }

        random[0] = ownState;
        random[1] = socialState;
    }
}
