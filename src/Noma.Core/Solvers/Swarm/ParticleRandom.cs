using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Swarm;

/// <summary>
/// rand() for the swarm. In each iteration a particle gets two multiplicative congruential streams, one for each term
/// of the move, seeded from SplitMix64 by the particle's number. So they are short, cost one instruction a draw, and do
/// not depend on how particles are packed into lanes.
/// </summary>
internal static class ParticleRandom<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>From Steele and Vigna's table of spectrally good multipliers for modulus 2^32.</summary>
    public const uint Multiplier = 0x93d765dd;

    /// <summary>2^32. Read as a signed integer, a state is uniform within ±Range / 2.</summary>
    public const float Range = 4294967296f;

    /// <summary>Writes two vectors of states for each block: the cognitive term's, then the social term's.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void Start(ulong seed, int iteration, int blocks, NativeSpan<T> states)
    {
        ulong counter = RandomStream.Mix(seed + (ulong)iteration * RandomStream.Increment);
        for (nint block = 0; block < blocks; block++)
        {
            NativeSpan<uint> lanes = states.Row(block, 2).As<uint>(2 * T.Count);
            for (nint lane = 0; lane < T.Count; lane++)
            {
                counter += RandomStream.Increment;
                ulong bits = RandomStream.Mix(counter);

                // Only odd states have the full period.
                lanes[lane] = (uint)bits | 1;
                lanes[T.Count + lane] = (uint)(bits >> 32) | 1;
            }
        }
    }
}
