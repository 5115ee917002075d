using System.Runtime.Intrinsics;
using Noma.Core.Beamforming;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Swarm;

/// <summary>Picks the vector width. The results do not depend on it.</summary>
internal static class SwarmSearch
{
    /// <summary>The number of floats in this processor's widest vector.</summary>
    public static int NativeLanes
    {
        get
        {
            if (Vector512.IsHardwareAccelerated)
            {
                return Lanes512.Count;
            }

            return Vector256.IsHardwareAccelerated ? Lanes256.Count : Lanes128.Count;
        }
    }

    /// <summary>
    /// The memory for A, V and P_best of every particle, each a complex float for each phase shifter.
    /// </summary>
    public static long Bytes(AnalogNetwork network, SwarmSettings settings) =>
        3L * 2 * sizeof(float) * network.PhaseShifters * settings.Particles;

    public static ISwarm Create(SwarmProblem problem, ulong seed, int lanes) =>
        lanes switch
        {
            16 => new Swarm<Lanes512>(problem, seed),
            8 => new Swarm<Lanes256>(problem, seed),
            4 => new Swarm<Lanes128>(problem, seed),
            _ => throw new ArgumentOutOfRangeException(nameof(lanes)),
        };
}
