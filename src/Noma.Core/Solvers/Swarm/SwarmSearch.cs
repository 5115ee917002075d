using System.Runtime.Intrinsics;
using Noma.Core.Beamforming;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Swarm;

/// <summary>Picks the vector width. The results do not depend on it.</summary>
internal static class SwarmSearch
{
    public static int NativeLanes =>
        Vector512.IsHardwareAccelerated ? 16
        : Vector256.IsHardwareAccelerated ? 8
        : 4;

    /// <summary>The position, velocity and P_best of every particle.</summary>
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
