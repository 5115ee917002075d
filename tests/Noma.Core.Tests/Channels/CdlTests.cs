using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Noma.Core.Channels;
using Noma.Core.Channels.Tr38901;
using Noma.Core.Configuration;
using static Noma.Core.Tests.Channels.Drawing;

namespace Noma.Core.Tests.Channels;

public class CdlTests
{
    private const int Rows = 2;

    private static readonly double[] Offsets =
    [
        0.0447,
        0.1413,
        0.2492,
        0.3715,
        0.5129,
        0.6797,
        0.8844,
        1.1481,
        1.5195,
        2.1551,
    ];

    /// <summary>The numbers are one entry of the sum, by NumPy from Sionna's copy of the standard's tables.</summary>
    [Theory]
    [InlineData("cdl-a", 0.269918559, -0.407593198)]
    [InlineData("cdl-b", 0.198754630, -0.082507302)]
    [InlineData("cdl-c", 0.245217027, -0.085459083)]
    [InlineData("cdl-d", 0.856385469, -0.386330186)]
    [InlineData("cdl-e", 0.784358250, -0.478257836)]
    public void The_covariance_is_the_sum_over_the_table(string model, double re, double im)
    {
        CdlTable table = new[] { CdlTable.A, CdlTable.B, CdlTable.C, CdlTable.D, CdlTable.E }[model[^1] - 'a'];
        Settings settings = Model(model, 6).With(ArrayKeys.Rows, Rows).With(Sector.Width, 0.0).At(30);

        Matrix<Complex> covariance = settings.Drops(5000).Covariance();

        AssertNear(new Complex(re, im), Sum(table, columns: 2, rows: 1), 1e-8);
        Assert.All(covariance.EnumerateIndexed(), entry =>
        {
            (int i, int j, Complex found) = entry;
            AssertNear(Sum(table, i / Rows - j / Rows, i % Rows - j % Rows), found, 0.05);
        });
    }

    [Fact]
    public void Each_users_table_is_turned_by_their_azimuth()
    {
        Drop[] drops = Model("cdl-d", 2).At(30).Drops(3000);
        double[] azimuths =
        [
            .. drops.Select(drop => drop.Facts[UserFact.Position]).Select(xyz => 180 * double.Atan2Pi(xyz[1], xyz[0])),
        ];
        IEnumerable<Complex> errors = drops
            .Zip(azimuths, (drop, azimuth) =>
                drop.Channels[0, 1] * Complex.Conjugate(drop.Channels[0, 0]) - Sum(CdlTable.D, 1, 0, azimuth)
            )
            .Take(500);

        AssertMean(0, errors.Select((error, index) => (error * Entry(-1, 0, 0.5, azimuths[index], 90)).Real));
        Assert.InRange(azimuths.Max(Math.Abs), 59, 60);
        AssertMean(30, azimuths.Select(Math.Abs));
    }

    /// <summary>The covariance of two antennas this far apart. Any azimuth offset may meet any zenith offset.</summary>
    private static Complex Sum(CdlTable table, int columns, int rows, double turn = 0)
    {
        double[] offsets = [.. Offsets, .. Offsets.Select(offset => -offset)];
        CdlRow direct = table.Direct ?? new CdlRow(double.NegativeInfinity, 0, 0);
        Complex sum = direct.Power * Entry(columns, rows, 0.5, turn + direct.Aod, direct.Zod);
        foreach (CdlRow row in table.Clusters)
        {
            foreach ((double a, double z) in offsets.SelectMany(_ => offsets, (a, z) => (a, z)))
            {
                double azimuth = turn + row.Aod + table.ClusterAsd * a;
                sum += row.Power / 400 * Entry(columns, rows, 0.5, azimuth, row.Zod + table.ClusterZsd * z);
            }
        }

        return sum / (direct.Power + table.Clusters.Sum(row => row.Power));
    }
}
