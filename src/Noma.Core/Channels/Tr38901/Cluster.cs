using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Channels.Tr38901;

/// <summary>A cluster of 3GPP TR 38.901: 20 rays of equal power about a direction of departure.</summary>
internal readonly record struct Cluster(double Power, Direction Centre)
{
    public const int RayCount = 20;

    /// <summary>α_m of Table 7.5-3, for a spread of 1°.</summary>
    private static readonly double[] Offsets =
    [
        .. new[] { 0.0447, 0.1413, 0.2492, 0.3715, 0.5129, 0.6797, 0.8844, 1.1481, 1.5195, 2.1551 }.SelectMany(offset =>
            new[] { offset, -offset }
        ),
    ];

    /// <param name="rays">Takes them.</param>
    /// <param name="azimuthSpread">c_ASD in degrees.</param>
    /// <param name="zenithSpread">c_ZSD in degrees.</param>
    /// <param name="random">Gives the coupling and the phases.</param>
    [MethodImpl(Jit.Kernel)]
    public void AddRaysTo(Rays rays, double azimuthSpread, double zenithSpread, RandomStream random)
    {
        double amplitude = Math.Sqrt(Power / RayCount);
        Span<double> zenithOffsets = stackalloc double[RayCount];
        Offsets.CopyTo(zenithOffsets);
        for (int m = 0; m < RayCount; m++)
        {
            // Step 8: each azimuth offset takes one of the zenith offsets that are left.
            int taken = random.Next(m, RayCount);
            double zenithOffset = zenithOffsets[taken];
            zenithOffsets[taken] = zenithOffsets[m];

            // (7.5-13) and (7.5-20), and the uniform phase of step 10.
            double azimuth = Centre.Azimuth + azimuthSpread * Offsets[m];
            double zenith = Centre.Zenith + zenithSpread * zenithOffset;
            rays.Add(amplitude, phaseTurns: random.NextDouble(), new Direction(azimuth, zenith));
        }
    }
}
