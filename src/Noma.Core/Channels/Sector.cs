using Noma.Core.Configuration;
using static Noma.Core.Configuration.ValueKind;

namespace Noma.Core.Channels;

/// <summary>The directions in which users or clusters lie, centred on the one that the array faces.</summary>
internal static class Sector
{
    public static readonly Key Width = new(
        ChannelModels.Table,
        "sector_deg",
        Number(0, 360),
        120.0,
        "rician, clustered, cdl, umi, uma: the range of the users' or clusters' azimuths"
    )
    {
        Label = "Width of the sector (degrees)",
    };

    public static readonly Key Height = new(
        ChannelModels.Table,
        "elevation_sector_deg",
        Number(0, 180),
        0.0,
        "rician, clustered: the range of their elevations, about the horizon"
    )
    {
        Label = "Height of the sector (degrees)",
    };

    public static double DrawAzimuth(Settings settings, RandomStream random) =>
        settings.Number(Width) * (random.NextDouble() - 0.5);

    public static Direction DrawDirection(Settings settings, RandomStream random)
    {
        double azimuth = DrawAzimuth(settings, random);
        double elevation = settings.Number(Height) * (random.NextDouble() - 0.5);
        return new Direction(azimuth, Direction.Horizon - elevation);
    }
}
