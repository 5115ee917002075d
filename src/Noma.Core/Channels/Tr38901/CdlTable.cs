namespace Noma.Core.Channels.Tr38901;

/// <summary>A cluster's power, and its azimuth and zenith of departure in degrees.</summary>
internal sealed record CdlRow(double PowerDb, double Aod, double Zod)
{
    public double Power { get; } = Decibels.ToPower(PowerDb);
}

/// <summary>
/// The figures of 3GPP TR 38.901, Tables 7.7.1-1 to 7.7.1-5. Delays and angles of arrival are left out: they do not
/// change the channel of one isotropic antenna at the carrier.
/// </summary>
/// <param name="ClusterAsd">c_ASD in degrees.</param>
/// <param name="ClusterZsd">c_ZSD in degrees.</param>
/// <param name="Direct">The single ray of the line of sight, if there is one.</param>
/// <param name="Clusters">In the standard's order.</param>
internal sealed record CdlTable(double ClusterAsd, double ClusterZsd, CdlRow? Direct, IReadOnlyList<CdlRow> Clusters)
{
    public static CdlTable A { get; } =
        new(
            ClusterAsd: 5,
            ClusterZsd: 3,
            Direct: null,
            [
                new(-13.4, -178.1, 50.2),
                new(0, -4.2, 93.2),
                new(-2.2, -4.2, 93.2),
                new(-4, -4.2, 93.2),
                new(-6, 90.2, 122),
                new(-8.2, 90.2, 122),
                new(-9.9, 90.2, 122),
                new(-10.5, 121.5, 150.2),
                new(-7.5, -81.7, 55.2),
                new(-15.9, 158.4, 26.4),
                new(-6.6, -83, 126.4),
                new(-16.7, 134.8, 171.6),
                new(-12.4, -153, 151.4),
                new(-15.2, -172, 157.2),
                new(-10.8, -129.9, 47.2),
                new(-11.3, -136, 40.4),
                new(-12.7, 165.4, 43.3),
                new(-16.2, 148.4, 161.8),
                new(-18.3, 132.7, 10.8),
                new(-18.9, -118.6, 16.7),
                new(-16.6, -154.1, 171.7),
                new(-19.9, 126.5, 22.7),
                new(-29.7, -56.2, 144.9),
            ]
        );

    public static CdlTable B { get; } =
        new(
            ClusterAsd: 10,
            ClusterZsd: 3,
            Direct: null,
            [
                new(0, 9.3, 105.8),
                new(-2.2, 9.3, 105.8),
                new(-4, 9.3, 105.8),
                new(-3.2, -34.1, 115.3),
                new(-9.8, -65.4, 119.3),
                new(-1.2, -11.4, 103.2),
                new(-3.4, -11.4, 103.2),
                new(-5.2, -11.4, 103.2),
                new(-7.6, -67.2, 118.2),
                new(-3, 52.5, 102),
                new(-8.9, -72, 100.4),
                new(-9, 74.3, 98.3),
                new(-4.8, -52.2, 103.4),
                new(-5.7, -50.5, 102.5),
                new(-7.5, 61.4, 101.4),
                new(-1.9, 30.6, 103),
                new(-7.6, -72.5, 100),
                new(-12.2, -90.6, 115.2),
                new(-9.8, -77.6, 100.5),
                new(-11.4, -82.6, 119.6),
                new(-14.9, -103.6, 118.7),
                new(-9.2, 75.6, 117.8),
                new(-11.3, -77.6, 115.7),
            ]
        );

    public static CdlTable C { get; } =
        new(
            ClusterAsd: 2,
            ClusterZsd: 3,
            Direct: null,
            [
                new(-4.4, -46.6, 97.2),
                new(-1.2, -22.8, 98.6),
                new(-3.5, -22.8, 98.6),
                new(-5.2, -22.8, 98.6),
                new(-2.5, -40.7, 100.6),
                new(0, 0.3, 99.2),
                new(-2.2, 0.3, 99.2),
                new(-3.9, 0.3, 99.2),
                new(-7.4, 73.1, 105.2),
                new(-7.1, -64.5, 95.3),
                new(-10.7, 80.2, 106.1),
                new(-11.1, -97.1, 93.5),
                new(-5.1, -55.3, 103.7),
                new(-6.8, -64.3, 104.2),
                new(-8.7, -78.5, 93),
                new(-13.2, 102.7, 104.2),
                new(-13.9, 99.2, 94.9),
                new(-13.9, 88.8, 93.1),
                new(-15.8, -101.9, 92.2),
                new(-17.1, 92.2, 106.7),
                new(-16, 93.3, 93),
                new(-15.7, 106.6, 92.9),
                new(-21.6, 119.5, 105.2),
                new(-22.8, -123.8, 107.8),
            ]
        );

    public static CdlTable D { get; } =
        new(
            ClusterAsd: 5,
            ClusterZsd: 3,
            Direct: new(-0.2, 0, 98.5),
            [
                new(-13.5, 0, 98.5),
                new(-18.8, 89.2, 85.5),
                new(-21, 89.2, 85.5),
                new(-22.8, 89.2, 85.5),
                new(-17.9, 13, 97.5),
                new(-20.1, 13, 97.5),
                new(-21.9, 13, 97.5),
                new(-22.9, 34.6, 98.5),
                new(-27.8, -64.5, 88.4),
                new(-23.6, -32.9, 91.3),
                new(-24.8, 52.6, 103.8),
                new(-30, -132.1, 80.3),
                new(-27.7, 77.2, 86.5),
            ]
        );

    public static CdlTable E { get; } =
        new(
            ClusterAsd: 5,
            ClusterZsd: 3,
            Direct: new(-0.03, 0, 99.6),
            [
                new(-22.03, 0, 99.6),
                new(-15.8, 57.5, 104.2),
                new(-18.1, 57.5, 104.2),
                new(-19.8, 57.5, 104.2),
                new(-22.9, -20.1, 99.4),
                new(-22.4, 16.2, 100.8),
                new(-18.6, 9.3, 98.8),
                new(-20.8, 9.3, 98.8),
                new(-22.6, 9.3, 98.8),
                new(-22.3, 19, 100.8),
                new(-25.6, 32.7, 96.4),
                new(-20.2, 0.5, 98.9),
                new(-29.8, 55.9, 95.6),
                new(-29.2, 57.6, 104.6),
            ]
        );
}
