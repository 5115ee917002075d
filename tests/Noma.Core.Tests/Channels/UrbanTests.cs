using System.Numerics;
using MathNet.Numerics.Statistics;
using Noma.Core.Channels;
using Noma.Core.Channels.Tr38901;
using Noma.Core.Configuration;
using Noma.Core.Numerics;
using static Noma.Core.Channels.Tr38901.UrbanFacts;
using static Noma.Core.Tests.Channels.Drawing;

namespace Noma.Core.Tests.Channels;

/// <summary>Expected values are worked out from the tables of 3GPP TR 38.901 with NumPy.</summary>
public class UrbanTests
{
    [Theory]
    [InlineData("umi", 18, 1.5, 1)]
    [InlineData("umi", 40, 1.5, 0.6311)]
    [InlineData("umi", 150, 1.5, 0.1336)]
    [InlineData("uma", 80, 1.5, 0.4427)]
    [InlineData("uma", 200, 22.5, 0.4406)]
    public void The_share_with_a_line_of_sight_is_the_standards(
        string model,
        double distance,
        double height,
        double share
    ) =>
        AssertMean(
            share,
            Model(model).At(distance).With(UrbanKeys.UserHeight, height).Drops(3000).Values(UserFact.Los)
        );

    [Theory]
    [InlineData("umi", "los", 28, 100, 1.5, 103.3760)]
    [InlineData("umi", "los", 2, 1000, 1.5, 118.8961)]
    [InlineData("umi", "nlos", 28, 100, 1.5, 123.8796)]
    [InlineData("umi", "nlos", 60, 700, 10, 158.1566)]
    [InlineData("umi", "nlos", 28, 10, 22.5, 89.4374)]
    [InlineData("uma", "los", 28, 100, 1.5, 101.2000)]
    [InlineData("uma", "los", 2, 1000, 1.5, 108.9117)]
    [InlineData("uma", "nlos", 28, 100, 1.5, 121.0993)]
    [InlineData("uma", "nlos", 60, 700, 10, 155.1934)]
    [InlineData("uma", "nlos", 28, 10, 22.5, 79.2328)]
    public void The_path_loss_is_the_standards(
        string model,
        string condition,
        double ghz,
        double distance,
        double height,
        double decibels
    )
    {
        Settings settings = In(model, condition)
            .At(distance)
            .With(UrbanKeys.CarrierGhz, ghz)
            .With(UrbanKeys.UserHeight, height);

        Assert.Equal(decibels, settings.Drops(1).Values(PathLossDb)[0], 1e-3);
    }

    [Fact]
    public void A_high_user_of_uma_sometimes_has_a_high_environment()
    {
        Settings settings = In("uma", "los").At(450).With(UrbanKeys.CarrierGhz, 0.5).With(UrbanKeys.UserHeight, 22.5);

        double[] losses = settings.Drops(2000).Values(PathLossDb);

        // h_E is 1 m, or 12, 15, 18 or 21 m with probability C/(1+C) = 0.840 in all. Up to 15 m, d′_BP > 450 m.
        Assert.Equal(3, losses.Distinct().Count());
        AssertMean(0.5 * 0.840, losses.Select(loss => loss > losses.Min() ? 1.0 : 0));
    }

    /// <summary>Means and deviations of SF, K and log10 of DS, ASD, ASA, ZSD and ZSA, at 28 GHz and 50 m.</summary>
    [Theory]
    [InlineData(
        "umi",
        "los",
        new[] { 0, 9, -7.491, 1.137, 1.613, 0.175, 0.584 },
        new[] { 4, 5, 0.38, 0.41, 0.3, 0.35, 0.282 },
        "SF-K 0.5, SF-DS -0.4, SF-ASD -0.5, SF-ASA -0.4, K-DS -0.7, K-ASD -0.2, K-ASA -0.3, DS-ASD 0.5, "
            + "DS-ASA 0.8, DS-ZSA 0.2, ASD-ASA 0.4, ASD-ZSD 0.5, ASD-ZSA 0.3"
    )]
    [InlineData(
        "umi",
        "nlos",
        new[] { 0, 0, -7.181, 1.194, 1.693, 0.045, 0.862 },
        new[] { 7.82, 0, 0.514, 0.491, 0.373, 0.35, 0.308 },
        "SF-DS -0.7, SF-ASA -0.4, DS-ASA 0.4, DS-ZSD -0.5, ASD-ZSD 0.5, ASD-ZSA 0.5, ASA-ZSA 0.2"
    )]
    [InlineData(
        "uma",
        "los",
        new[] { 0, 9, -7.094, 1.221, 1.81, 0.645, 0.95 },
        new[] { 4, 3.5, 0.66, 0.28, 0.2, 0.4, 0.16 },
        "SF-DS -0.4, SF-ASD -0.5, SF-ASA -0.5, SF-ZSA -0.8, K-DS -0.4, K-ASA -0.2, DS-ASD 0.4, "
            + "DS-ASA 0.8, DS-ZSD -0.2, ASD-ZSD 0.5, ASA-ZSD -0.3, ASA-ZSA 0.4"
    )]
    [InlineData(
        "uma",
        "nlos",
        new[] { 0, 0, -6.575, 1.334, 1.689, 0.795, 1.044 },
        new[] { 6, 0, 0.39, 0.28, 0.11, 0.49, 0.16 },
        "SF-DS -0.4, SF-ASD -0.6, SF-ZSA -0.4, DS-ASD 0.4, DS-ASA 0.6, DS-ZSD -0.5, ASD-ASA 0.4, "
            + "ASD-ZSD 0.5, ASD-ZSA -0.1"
    )]
    public void Large_scale_parameters_have_the_standards_distributions(
        string model,
        string condition,
        double[] means,
        double[] deviations,
        string correlations
    )
    {
        Drop[] drops = In(model, condition).At(50).Drops(6000);
        UserFact[] facts = [ShadowingDb, KFactorDb, DelaySpread, Asd, Asa, Zsd, Zsa];
        string[] names = ["SF", "K", "DS", "ASD", "ASA", "ZSD", "ZSA"];
        double[][] values =
        [
            .. facts.Select((fact, i) => drops.Values(fact).Select(x => i < 2 ? x : Math.Log10(x)).ToArray()),
        ];
        Dictionary<string, double> stated = correlations
            .Split(", ")
            .Select(pair => pair.Split(' '))
            .ToDictionary(words => words[0], words => double.Parse(words[1], null));
        int[] present = condition == "los" ? [0, 1, 2, 3, 4, 5, 6] : [0, 2, 3, 4, 5, 6];
        foreach (int i in present)
        {
            // Quantiles that the caps on the spreads do not reach. The caps also weaken correlations a little.
            Assert.Equal(means[i], values[i].Median(), 0.06 * deviations[i]);
            Assert.Equal(means[i] - deviations[i], values[i].Quantile(0.1587), 0.08 * deviations[i]);
            foreach (int j in present.Where(j => j > i))
            {
                double expected = stated.GetValueOrDefault($"{names[i]}-{names[j]}");
                Assert.Equal(expected, MathNet.Numerics.Statistics.Correlation.Pearson(values[i], values[j]), 0.06);
            }
        }

        Assert.All(drops.Values(Asd), spread => Assert.InRange(spread, 0, 104));
        Assert.All(drops.Values(Zsd), spread => Assert.InRange(spread, 0, 52));

        // The steps only approximate the spreads that they are given; umi's clusters of 10° add the most.
        Assert.InRange(drops.Values(RayAsd).Median() / Math.Pow(10, means[3]), 0.83, 1.25);
        Assert.InRange(drops.Values(RayZsd).Median() / Math.Pow(10, means[5]), 0.95, 1.12);

        // Step 12 puts the path loss and the shadowing on rays of power 1.
        AssertMean(1, drops.Select(drop => Normalised(drop, 0).Magnitude).Select(modulus => modulus * modulus));
    }

    [Theory]
    [InlineData("umi", "los", 0)]
    [InlineData("umi", "nlos", -5.643)]
    [InlineData("uma", "nlos", -5.460)]
    public void The_rays_leave_downward_toward_the_user(string model, string condition, double zodOffset)
    {
        Settings column = In(model, condition, antennas: 2).At(50).With(ArrayKeys.Rows, 2);
        Drop[] drops = column.Drops(2000);

        Complex correlation = drops
            .Select(drop => Normalised(drop, 1) * Complex.Conjugate(Normalised(drop, 0)))
            .Aggregate(Complex.Add);

        double toUser = 90 + double.RadiansToDegrees(Math.Atan((model == "umi" ? 8.5 : 23.5) / 50));
        Assert.Equal(toUser + zodOffset, 180 * double.AcosPi(correlation.Phase / Math.PI), 0.8);
    }

    [Fact]
    public void The_direct_ray_has_the_share_of_its_K_factor_and_points_at_the_user()
    {
        Drop[] drops = In("umi", "los", antennas: 2).Drops(3000);

        AssertMean(0, drops.Select(ErrorOfDirectPart));

        // Only the direct ray has a known phase, so it alone survives the mean.
        static double ErrorOfDirectPart(Drop drop)
        {
            double[] xyz = drop.Facts[UserFact.Position];
            double distance = Math.Sqrt(xyz[0] * xyz[0] + xyz[1] * xyz[1] + 8.5 * 8.5);
            double turns = 0.5 * xyz[1] / distance - distance * 28e9 / 3e8;
            double k = Math.Pow(10, drop.Facts[KFactorDb][0] / 10);
            return (Normalised(drop, 1) * Complex.FromPolarCoordinates(1, -2 * Math.PI * turns)).Real
                - Math.Sqrt(k / (k + 1));
        }
    }

    [Fact]
    public void Users_are_uniform_over_the_area_and_have_the_stated_mean_power()
    {
        Settings settings = Model("umi").With(DistanceLaw.MinDistance, 40.0).With(Sector.Width, 90.0);

        Drop[] drops = settings.Drops(6000);

        AssertMean((40 * 40 + 100 * 100) / 2, drops.Values(UserFact.Distance).Select(distance => distance * distance));
        Assert.All(drops.Select(drop => drop.Facts[UserFact.Position]), xyz =>
            Assert.InRange(Math.Abs(xyz[1]), 0, xyz[0])
        );
        double stated = new Scenario(settings).MeanPower.Value;
        AssertMean(1, drops.Select(drop => drop.Channels.RowPowers()[0] / stated));
    }

    [Fact]
    public void Neighbours_share_their_shadowing_by_the_correlation_distance()
    {
        Drop[] drops = In("uma", "nlos").With(SystemKeys.Users, 4).Drops(1500);

        AssertMean(
            0,
            drops.Select(drop =>
                drop.Facts[ShadowingDb][1] * drop.Facts[ShadowingDb][3] / 36 - Math.Exp(-Gap(drop) / 50)
            )
        );
        AssertMean(36, drops.Select(drop => Math.Pow(drop.Facts[ShadowingDb][3], 2)));

        Settings onOneSpot = In("uma", "nlos").At(30).With(Sector.Width, 0.0).With(SystemKeys.Users, 5);
        double[] shadowing = onOneSpot.Drops(1).Values(ShadowingDb);
        Assert.All(shadowing, value => Assert.Equal(shadowing[0], value, 1e-9));

        static double Gap(Drop drop)
        {
            double[] xyz = drop.Facts[UserFact.Position];
            return double.Hypot(xyz[3] - xyz[9], xyz[4] - xyz[10]);
        }
    }

    private static Settings In(string model, string condition, int antennas = 1) =>
        Model(model, antennas).With(UrbanKeys.Condition, condition);

    private static Complex Normalised(Drop drop, int antenna) =>
        drop.Channels[0, antenna] * Math.Pow(10, (drop.Facts[PathLossDb][0] - drop.Facts[ShadowingDb][0]) / 20);
}
