using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Swarm;

/// <summary>
/// rand() for the swarm. In each iteration a particle gets two multiplicative congruential streams, one for each term of
/// the move, started from SplitMix64 by the particle's number. So they are short, cost one instruction a draw,
/// and do not depend on how particles are packed into lanes.
/// </summary>
internal static unsafe class ParticleRandom<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>From Steele and Vigna's table of spectrally good multipliers for modulus 2^32.</summary>
    public const uint Multiplier = 0x93d765dd;

    /// <summary>The width of the range, centred on 0, of a stream's state as a number.</summary>
    public const float Range = 4294967296f;

    /// <summary>Writes two vectors of states for each block.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void Start(ulong seed, int iteration, int blocks, T* states)
    {
        ulong counter = RandomStream.Mix(seed + (ulong)iteration * RandomStream.Increment);
        for (uint* state = (uint*)states; state < states + 2 * blocks; state += 2 * T.Count)
        {
            for (int lane = 0; lane < T.Count; lane++)
            {
                ulong bits = RandomStream.Mix(counter += RandomStream.Increment);
                state[lane] = (uint)bits | 1;
                state[T.Count + lane] = (uint)(bits >> 32) | 1;
            }
        }
    }
}
