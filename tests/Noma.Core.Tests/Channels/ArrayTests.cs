using MathNet.Numerics.LinearAlgebra;
using Noma.Core.Beamforming;
using Noma.Core.Channels;
using Noma.Core.Configuration;
using Noma.Core.Solvers.Codebook;
using static Noma.Core.Tests.Channels.Drawing;
using Complex = System.Numerics.Complex;

namespace Noma.Core.Tests.Channels;

public class ArrayTests
{
    [Theory]
    [InlineData(0, 90, 8)]
    [InlineData(32.5, 90, 5)]
    [InlineData(-32.5, 90, 5)]
    [InlineData(0, 57.5, 5)]
    [InlineData(0, 122.5, 5)]
    [InlineData(65, 155, -16)]
    [InlineData(180, 90, -22)]
    [InlineData(327.5, 270, 5)]
    public void The_3gpp_element_has_8_dBi_and_is_65_degrees_wide(double azimuth, double zenith, double dbi)
    {
        Direction direction = new(azimuth, zenith);

        Assert.Equal(dbi, 20 * Math.Log10(AntennaElement.ThreeGpp.Amplitude(direction)), 1e-9);
        Assert.Equal(1, AntennaElement.Isotropic.Amplitude(direction));
    }

    [Theory]
    [InlineData("rician")]
    [InlineData("clustered")]
    public void The_element_raises_a_channel_straight_ahead_by_8_dB(string model)
    {
        Settings ahead = Model(model, 4)
            .With(Sector.Width, 0.0)
            .With(ClusteredModel.AngleSpread, 0.0)
            .With(RicianModel.KFactorDb, 300.0);

        Complex ratio =
            ahead.With(ArrayKeys.Element, "3gpp").Drops(1)[0].Channels[0, 3] / ahead.Drops(1)[0].Channels[0, 3];

        AssertNear(Math.Pow(10, 0.4), ratio, 1e-9);
    }

    [Theory]
    [InlineData(1, 1, 0.5, 1)]
    [InlineData(4096, 1, 0.5, 7)]
    [InlineData(35, 5, 0.8, 401)]
    [InlineData(9, 9, 3.3, 30)]
    public void The_sum_of_rays_is_the_formulas(int antennas, int rows, double spacing, int count)
    {
        Random random = new(antennas);
        AntennaArray array = new(antennas, rows, spacing, AntennaElement.ThreeGpp);
        Rays rays = new(count + 3);
        Complex[] expected = new Complex[antennas];
        for (int ray = 0; ray < count; ray++)
        {
            Complex gain = Complex.FromPolarCoordinates(random.NextDouble(), 7 * random.NextDouble());
            Direction direction = new(720 * random.NextDouble() - 360, 180 * random.NextDouble());
            rays.Add(gain.Magnitude, gain.Phase / (2 * Math.PI), direction);
            Vector<Complex> steering = array.SteeringVector(direction.Azimuth, direction.Zenith);
            for (int n = 0; n < antennas; n++)
            {
                Complex entry = Entry(n / rows, n % rows, spacing, direction.Azimuth, direction.Zenith);
                expected[n] += gain * array.Element.Amplitude(direction) * entry;
                Assert.True((entry - steering[n]).Magnitude < 1e-10);
            }
        }

        Assert.InRange(expected.Zip(rays.Sum(array), (a, b) => (a - b).Magnitude).Max(), 0, 1e-9);
    }

    [Theory]
    [InlineData(64, 8, 0.5, 0, 1)]
    [InlineData(15, 3, 0.7, 0, 1)]
    [InlineData(12, 12, 0.5, 0, 1)]
    [InlineData(16, 1, 0.2, 0, 1)]
    [InlineData(24, 6, 0.5, 0, 3)]
    [InlineData(24, 6, 0.3, 6, 3)]
    [InlineData(36, 4, 0.5, 6, 1)]
    public void The_codebook_gives_a_ray_from_any_direction_the_whole_array_gain(
        int antennas,
        int rows,
        double spacing,
        int bits,
        int chains
    )
    {
        Random random = new(rows);
        AnalogNetwork network = new(antennas, chains, Architecture.SubConnected, bits);
        SteeringCodebook codebook = SteeringCodebook.For(network, new AntennaArray(antennas, rows, spacing));
        for (int trial = 0; trial < 12; trial++)
        {
            (double azimuth, double zenith) = (180 * random.NextDouble() - 90, 180 * random.NextDouble());
            Vector<Complex> ray = Vector<Complex>.Build.Dense(antennas, n =>
                Entry(n / rows, n % rows, spacing, azimuth, zenith)
            );
            Vector<Complex> wired = ray.SubVector(network.FirstAntenna(trial % chains), network.AntennasPerChain);

            Vector<Complex> beam = Vector<Complex>.Build.Dense(codebook.BestWeights([.. wired], trial % chains));

            Assert.InRange(Math.Pow(wired.ConjugateDotProduct(beam).Magnitude, 2) * chains / antennas, 0.98, 1 + 1e-9);
        }
    }

    [Fact]
    public void The_codebook_of_a_dense_line_has_no_vector_without_a_direction()
    {
        Vector<Complex> alternating = Vector<Complex>.Build.Dense(16, n => n % 2 == 0 ? 1 : -1);
        SteeringCodebook codebook = SteeringCodebook.For(new AnalogNetwork(16, 1), new AntennaArray(16, spacing: 0.25));

        Complex[] beam = codebook.BestWeights([.. alternating], 0);

        Assert.InRange(Math.Abs((beam[1] / beam[0]).Phase), 0, Math.PI / 2 + 1e-12);
    }

    [Theory]
    [MemberData(nameof(Schemes))]
    public void A_scheme_gives_the_same_rates_whether_the_path_loss_is_in_the_channels_or_in_the_power(string name)
    {
        Settings settings = Model("umi", 16)
            .With(SystemKeys.Users, 4)
            .With(SystemKeys.RfChains, 2)
            .With(ArrayKeys.Rows, 4)
            .With(LinkBudget.TransmitDbm, 60.0)
            .With(SystemKeys.MinRate, 0.1);
        Scenario scenario = new(settings);
        Problem physical = scenario.ProblemOf(scenario.DrawChannels(0));

        // A power of two changes no digit.
        const double Scale = 1 << 18;
        Problem scaled = new(
            Scale * physical.Channels,
            physical.Network,
            physical.TotalPower / (Scale * Scale),
            physical.MinRate
        )
        {
            AntennaArray = physical.AntennaArray,
        };

        Solution solution = Examples.Solve(name, physical);
        Assert.True(solution.Feasible);
        Assert.Equal(Examples.Solve(name, scaled).SumRate, solution.SumRate, 1e-6);
    }

    public static TheoryData<string> Schemes => [.. Core.Schemes.BuiltInSchemes.All.Select(scheme => scheme.Name)];
}
