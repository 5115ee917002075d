using Noma.Core.Configuration;

namespace Noma.Core.Channels.Tr38901;

/// <summary>
/// A clustered delay line of TR 38.901, section 7.7.1, at the carrier. Its powers are scaled to a total of 1, and each
/// user's table is turned by that user's azimuth.
/// </summary>
internal sealed class CdlModel(string name, CdlTable table) : DistanceLawModel(name, [Sector.Width, .. ArrayKeys.All])
{
    private readonly double _tablePower = table.Clusters.Sum(row => row.Power) + (table.Direct?.Power ?? 0);

    protected override Complex[] DrawChannel(User user, AntennaArray array, Settings settings, RandomStream random)
    {
        double azimuth = Sector.DrawAzimuth(settings, random);
        user.RecordPlace(new Direction(azimuth, Direction.Horizon), hasLos: table.Direct is not null);
        double scale = user.PathGain / _tablePower;
        Rays rays = new(1 + table.Clusters.Count * Cluster.RayCount);
        if (table.Direct is { } direct)
        {
            rays.Add(Math.Sqrt(scale * direct.Power), phaseTurns: random.NextDouble(), Turned(direct));
        }

        // Steps 1 and 2: the rays' angles, and their coupling. Step 3 is for polarisation.
        foreach (CdlRow row in table.Clusters)
        {
            new Cluster(scale * row.Power, Turned(row)).AddRaysTo(rays, table.ClusterAsd, table.ClusterZsd, random);
        }

        // Step 4: the coefficients.
        return rays.Sum(array);

        Direction Turned(CdlRow row) => new(azimuth + row.Aod, row.Zod);
    }
}
