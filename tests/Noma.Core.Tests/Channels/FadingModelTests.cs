using MathNet.Numerics.LinearAlgebra;
using Noma.Core.Channels;
using Noma.Core.Configuration;
using Noma.Core.Numerics;
using static Noma.Core.Tests.Channels.Drawing;
using Complex = System.Numerics.Complex;

namespace Noma.Core.Tests.Channels;

public class FadingModelTests
{
    public static TheoryData<string> AllModels => [.. ChannelModels.All.Select(model => model.Name)];

    [Theory]
    [InlineData("rayleigh")]
    [InlineData("rician")]
    [InlineData("clustered")]
    [InlineData("cdl-a")]
    [InlineData("cdl-e")]
    public void The_mean_power_is_that_of_the_distance_law(string model)
    {
        // The mean of (30/d)² over d in 20..60 is 900 / (20 · 60).
        Settings settings = Model(model, 4).With(DistanceLaw.MinDistance, 20.0).With(DistanceLaw.MaxDistance, 60.0);

        AssertMean(0.75, settings.Drops(5000).Select(drop => drop.Channels.RowPowers()[0] / 4));
        Assert.Equal(0.75, new Scenario(settings).MeanPower.Value, 1e-12);
    }

    [Fact]
    public void Rayleigh_entries_are_independent_and_Gaussian()
    {
        Drop[] drops = Model("rayleigh", 3).At(30).Drops(10_000);

        Assert.InRange((drops.Covariance() - Matrix<Complex>.Build.DenseIdentity(3)).FrobeniusNorm(), 0, 0.06);
        AssertMean(2, drops.Select(drop => Math.Pow(drop.Channels[0, 1].Magnitude, 4)));
    }

    [Fact]
    public void A_Rician_channel_has_its_direct_share_in_the_users_direction()
    {
        Settings settings = Model("rician", 6)
            .At(30)
            .With(ArrayKeys.Rows, 2)
            .With(ArrayKeys.Spacing, 0.7)
            .With(RicianModel.KFactorDb, 10 * Math.Log10(3))
            .With(Sector.Height, 60.0);

        // E|aᴴh|² = N²·K/(K+1) + N/(K+1).
        AssertMean(36 * 0.75 + 6 * 0.25, settings.Drops(3000).Select(GainTowardTheUser));

        static double GainTowardTheUser(Drop drop)
        {
            double[] xyz = drop.Facts[UserFact.Position];
            double azimuth = 180 * double.Atan2Pi(xyz[1], xyz[0]);
            double zenith = 180 * double.AcosPi(xyz[2] / 30);
            Vector<Complex> steering = Vector(n => Entry(n / 2, n % 2, 0.7, azimuth, zenith));
            return Math.Pow(steering.ConjugateDotProduct(drop.Channels.Row(0)).Magnitude, 2);
        }

        static Vector<Complex> Vector(Func<int, Complex> entry) => Vector<Complex>.Build.Dense(6, entry);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(16)]
    public void The_rays_of_a_cluster_are_Laplacian_in_azimuth_and_zenith(int rows)
    {
        Settings settings = Model("clustered", 16)
            .At(30)
            .With(ArrayKeys.Rows, rows)
            .With(Sector.Width, 0.0)
            .With(ClusteredModel.AngleSpread, 3.0);

        Matrix<Complex> covariance = settings.Drops(8000).Covariance();

        // For small angles, the Laplacian's characteristic function. A Gaussian's would be 0.05 at the far end.
        foreach (int lag in new[] { 4, 9, 15 })
        {
            double phaseDeviation = Math.PI * lag * double.DegreesToRadians(3);
            AssertNear(1 / (1 + phaseDeviation * phaseDeviation / 2), covariance[lag, 0], 0.04);
        }
    }

    [Fact]
    public void The_papers_paths_come_from_all_directions_alike()
    {
        Settings line = Model("nlos", 2).At(30).With(NlosModel.PathPower, 0.25).With(ArrayKeys.Spacing, 0.3);
        Drop[] panel = line.With(SystemKeys.Antennas, 4).With(ArrayKeys.Rows, 2).Drops(10_000);

        // Isotropic scattering has the correlation sinc(2·distance), in any direction.
        Matrix<Complex> covariance = panel.Covariance();
        AssertNear(Sinc(0.6), covariance[1, 0], 0.04);
        AssertNear(Sinc(0.6), covariance[2, 0], 0.04);
        AssertNear(Sinc(0.6 * Math.Sqrt(2)), covariance[3, 0], 0.04);
        Assert.Equal(line.Drops(1)[0].Channels[0, 1], panel[0].Channels[0, 2]);

        static double Sinc(double x) => double.SinPi(x) / (Math.PI * x);
    }

    [Theory]
    [MemberData(nameof(AllModels))]
    public void More_users_and_columns_leave_the_first_ones_as_they_were(string model)
    {
        Settings small = Model(model, 6).With(ArrayKeys.Rows, 3).With(SystemKeys.Users, 3);
        Settings large = small.With(SystemKeys.Antennas, 15).With(SystemKeys.Users, 7);

        Assert.Equal(small.Drops(1)[0].Channels, large.Drops(1)[0].Channels.SubMatrix(0, 3, 0, 6));
    }

    [Theory]
    [MemberData(nameof(AllModels))]
    public void A_model_declares_just_the_keys_that_change_its_draws(string name)
    {
        Settings usual = Model(name, 4).With(SystemKeys.Users, 8).With(ArrayKeys.Rows, 2);
        foreach (Key key in ChannelModels.All.SelectMany(model => model.Keys).Distinct())
        {
            object[] candidates = [12L, 4L, "3gpp", "nlos"];
            object other = candidates
                .Select(key.Kind.Accept)
                .First(value => value is not null && !value.Equals(key.Default));
            Settings changed = usual.With(key, key == ArrayKeys.Rows ? 4 : other);

            bool differs = !changed.Drops(1)[0].Channels.Equals(usual.Drops(1)[0].Channels);

            Assert.True(differs == ChannelModels.Of(usual).Keys.Contains(key), key.Name);
        }
    }
}
