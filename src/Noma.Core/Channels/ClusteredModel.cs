using Noma.Core.Configuration;
using static Noma.Core.Configuration.ValueKind;

namespace Noma.Core.Channels;

/// <summary>
/// The narrowband Saleh-Valenzuela model: clusters uniform in the sector, and rays of equal mean power that are
/// Laplacian about them in azimuth and in zenith.
/// </summary>
internal sealed class ClusteredModel()
    : DistanceLawModel(
        "clustered",
        [Clusters, RaysPerCluster, AngleSpread, Sector.Width, Sector.Height, .. ArrayKeys.All]
    )
{
    public static readonly Key Clusters = new(
        ChannelModels.Table,
        "clusters",
        Whole(1, 200),
        8,
        "clustered: for each user"
    )
    {
        Label = "Number of clusters",
    };

    public static readonly Key RaysPerCluster = new(
        ChannelModels.Table,
        "rays",
        Whole(1, 200),
        10,
        "clustered: in each cluster"
    )
    {
        Label = "Rays in each cluster",
    };

    public static readonly Key AngleSpread = new(
        ChannelModels.Table,
        "angle_spread_deg",
        Number(0, 180),
        7.5,
        "clustered: the standard deviation of a cluster's rays, in azimuth and in zenith"
    )
    {
        Label = "Angle spread (degrees)",
    };

    protected override Complex[] DrawChannel(User user, AntennaArray array, Settings settings, RandomStream random)
    {
        int clusters = settings.Whole(Clusters);
        int raysPerCluster = settings.Whole(RaysPerCluster);
        double spread = settings.Number(AngleSpread);
        double meanPower = user.PathGain / (clusters * raysPerCluster);
        Rays rays = new(clusters * raysPerCluster);
        for (int cluster = 0; cluster < clusters; cluster++)
        {
            Direction centre = Sector.DrawDirection(settings, random);
            for (int ray = 0; ray < raysPerCluster; ray++)
            {
                double azimuth = centre.Azimuth + spread * random.NextLaplacian();
                double zenith = centre.Zenith + spread * random.NextLaplacian();

                // An exponential power and a uniform phase make a complex Gaussian gain.
                double amplitude = Math.Sqrt(meanPower * random.NextExponential());
                rays.Add(amplitude, phaseTurns: random.NextDouble(), new Direction(azimuth, zenith));
            }
        }

        return rays.Sum(array);
    }
}
