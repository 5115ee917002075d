using Noma.Core.Configuration;
using static Noma.Core.Configuration.ValueKind;

namespace Noma.Core.Channels;

/// <summary>
/// The paper's channel: a few paths to each user. Its cosine to the array's axis is uniform, as it is for directions
/// that are uniform over the half-space in front of the array. So those are the directions for a panel.
/// </summary>
internal abstract class MultipathModel(string name, Key pathPowerKey)
    : DistanceLawModel(name, [Paths, pathPowerKey, .. ArrayKeys.All])
{
    public static readonly Key Paths = new(
        ChannelModels.Table,
        "paths",
        Whole(1, 1000),
        4,
        "los, nlos: L, for each user"
    )
    {
        Label = "Number of paths",
    };

    protected override Complex[] DrawChannel(User user, AntennaArray array, Settings settings, RandomStream random)
    {
        List<(Complex Coefficient, double Cosine)> paths = [];
        foreach (double power in PathPowers(settings))
        {
            Complex coefficient = Math.Sqrt(power * user.PathGain) * random.NextComplexGaussian();
            paths.Add((coefficient, 1 - 2 * random.NextDouble()));
        }

        Complex[] channel = new Complex[array.Antennas];
        foreach ((Complex coefficient, double y) in paths)
        {
            // The angle around the y axis, which a line cannot see. It comes last, so the paper's draws stay.
            Complex xAndZ = Math.Sqrt(1 - y * y) * Phasor.OfHalfTurns(random.NextDouble() - 0.5);
            double z = xAndZ.Imaginary;
            Complex gain = array.Element.Amplitude(Direction.Of(xAndZ.Real, y, z)) * coefficient;
            for (int n = 0; n < channel.Length; n++)
            {
                channel[n] += gain * array.Phase(n, y, z);
            }
        }

        return channel;
    }

    protected override double TotalPower(Settings settings) => PathPowers(settings).Sum();

    /// <summary>Each path's mean power at the reference distance.</summary>
    protected abstract double[] PathPowers(Settings settings);
}
