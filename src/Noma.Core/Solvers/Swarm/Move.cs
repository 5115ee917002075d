using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Swarm;

/// <summary>
/// One block's update of P_best, its move and its projection onto the ring. The three take turns on strips that stay in
/// the L1 cache: as one loop they would need more registers than AVX2 has, and wait for their own results.
/// </summary>
internal static class Move<T>
    where T : unmanaged, ILanes<T>
{
    private const int StripFloats = 1024;

    /// <param name="step">This iteration's coefficients.</param>
    /// <param name="globalBest">G_best, as real and imaginary parts in turn.</param>
    /// <param name="random">The states of the two streams, which this advances.</param>
    /// <param name="improved">The lanes whose position is their new P_best.</param>
    /// <param name="entries">The number of entries of one particle.</param>
    /// <param name="block">Three rows: A, V and P_best.</param>
    /// <param name="nextBlock">The block that moves after this one, to be prefetched.</param>
    [MethodImpl(Jit.Kernel)]
    public static void Run(
        in MoveStep step,
        NativeSpan<float> globalBest,
        NativeSpan<T> random,
        in T improved,
        int entries,
        NativeSpan<ComplexLanes<T>> block,
        NativeSpan<ComplexLanes<T>> nextBlock
    )
    {
        int stripLength = StripFloats / T.Count;
        for (int start = 0; start < entries; start += stripLength)
        {
            int length = Math.Min(stripLength, entries - start);
            int end = start + length;
            ParticleState<T> strip = new(block.Skip(start), entries);
            ParticleState<T> next = new(end < entries ? block.Skip(end) : nextBlock, entries);
            if (step.IsEarly)
            {
                Boundary<T>.Project(step.LastInner, length, strip.Best, strip.Position, strip.Velocity);
            }

            UpdateBest(step.NewtonSlope, improved, length, strip.Position, strip.Best);
            Accelerate(step, globalBest.Skip(2 * start), random, length, strip, next.Velocity);
            Boundary<T>.Project(step.Inner, length, strip.Position, next.Position, next.Best);
        }
    }

    /// <summary>
    /// Copies the improved positions to P_best, and pushes P_best out to the last inner boundary d. It lay on or beyond
    /// the boundary before that, so one Newton step is enough: d/|p| ≈ 3/2 − |p|²/2d². That falls short by at most
    /// 1.5/t² of d, and the error does not accumulate.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private static void UpdateBest(
        float newtonSlope,
        in T improvedLanes,
        nint count,
        NativeSpan<ComplexLanes<T>> position,
        NativeSpan<ComplexLanes<T>> best
    )
    {
        T improved = improvedLanes;
        T slope = T.All(newtonSlope);
        T one = T.All(1);
        T threeHalves = T.All(1.5f);
        NativeSpan<ComplexLanes<T>> end = position.Skip(count);
        while (position.IsBefore(end))
        {
            ComplexLanes<T> p = ComplexLanes<T>.Select(improved, position[0], best[0]);
            T power = T.AddProduct(p.Re, p.Re, p.Im * p.Im);
            T push = T.AddProduct(power, slope, threeHalves);
            best[0] = p * T.Max(push, one);

            position = position.Skip(1);
            best = best.Skip(1);
        }
    }

    /// <summary>
    /// The paper's eq_PSOregular: V = ωV + c₁·rand()·(P_best − A) + c₂·rand()·(G_best − A), then A = A + V.
    /// The next strip's velocities are prefetched meanwhile.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private static void Accelerate(
        in MoveStep step,
        NativeSpan<float> globalBest,
        NativeSpan<T> random,
        nint count,
        in ParticleState<T> strip,
        NativeSpan<ComplexLanes<T>> nextVelocity
    )
    {
        T cognitiveState = random[0];
        T socialState = random[1];
        T multiplier = T.AllBits(ParticleRandom<T>.Multiplier);

        // c·rand() = c·(state / Range + 1/2).
        T cognitiveScale = T.All(step.Cognitive / ParticleRandom<T>.Range);
        T cognitiveMean = T.All(step.Cognitive / 2);
        T socialScale = T.All(step.Social / ParticleRandom<T>.Range);
        T socialMean = T.All(step.Social / 2);
        T inertia = T.All(step.Inertia);
        T tiny = T.All(Boundary<T>.Tiny);
        ParticleState<T> entry = strip;
        NativeSpan<ComplexLanes<T>> end = entry.Position.Skip(count);
        while (entry.Position.IsBefore(end))
        {
            nextVelocity.Prefetch();
            cognitiveState = T.MultiplyBits(cognitiveState, multiplier);
            socialState = T.MultiplyBits(socialState, multiplier);
            T cognitive = T.AddProduct(T.BitsToNumber(cognitiveState), cognitiveScale, cognitiveMean);
            T social = T.AddProduct(T.BitsToNumber(socialState), socialScale, socialMean);
            ComplexLanes<T> a = entry.Position[0];

            T vRe = T.AddProduct(inertia, entry.Velocity[0].Re, tiny);
            T.Accumulate(social, T.AllAt(globalBest, 0) - a.Re, ref vRe);
            T.Accumulate(cognitive, entry.Best[0].Re - a.Re, ref vRe);

            T vIm = T.AddProduct(inertia, entry.Velocity[0].Im, tiny);
            T.Accumulate(social, T.AllAt(globalBest, 1) - a.Im, ref vIm);
            T.Accumulate(cognitive, entry.Best[0].Im - a.Im, ref vIm);

            ComplexLanes<T> v = new(vRe, vIm);
            entry.Velocity[0] = v;
            entry.Position[0] = a + v;

            entry = entry.Next();
            globalBest = globalBest.Skip(2);
            nextVelocity = nextVelocity.Skip(1);
        }

        random[0] = cognitiveState;
        random[1] = socialState;
    }
}
