using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Noma.Core.Configuration;
using Noma.Core.Numerics.Simd;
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
        double[] powers = PathPowers(settings);
        Path[] paths = new Path[powers.Length];
        for (int l = 0; l < paths.Length; l++)
        {
            Complex coefficient = Math.Sqrt(powers[l] * user.PathGain) * random.NextComplexGaussian();
            paths[l] = new Path(coefficient, Y: 1 - 2 * random.NextDouble(), Z: 0);
        }

        // The angle around the y axis, which a line of isotropic antennas cannot see. It comes last, so the paper's
        // draws stay.
        if (array.Rows > 1 || array.Element != AntennaElement.Isotropic)
        {
            for (int l = 0; l < paths.Length; l++)
            {
                double y = paths[l].Y;
                Complex xAndZ = Math.Sqrt(1 - y * y) * Phasor.OfHalfTurns(random.NextDouble() - 0.5);
                double z = xAndZ.Imaginary;
                paths[l] = new Path(array.Element.Amplitude(Direction.Of(xAndZ.Real, y, z)) * paths[l].Gain, y, z);
            }
        }

        return Sum(paths, array);
    }

    protected override double TotalPower(Settings settings) => PathPowers(settings).Sum();

    /// <summary>Each path's mean power at the reference distance.</summary>
    protected abstract double[] PathPowers(Settings settings);

    /// <summary>h = Σ gain · a(y, z), with the array's steering vector a.</summary>
    [MethodImpl(Jit.Kernel)]
    private static Complex[] Sum(Path[] paths, AntennaArray array)
    {
        double[] re = new double[Vector4d.Padded(array.Antennas)];
        double[] im = new double[re.Length];
        foreach ((Complex gain, double y, double z) in paths)
        {
            for (int n = 0; n < re.Length; n += Vector4d.Width)
            {
                (Vector256<double> cos, Vector256<double> sin) = array.Phases(n, y, z);
                re.Store(n, re.Load(n) + (cos * gain.Real - sin * gain.Imaginary));
                im.Store(n, im.Load(n) + (cos * gain.Imaginary + sin * gain.Real));
            }
        }

        Complex[] channel = new Complex[array.Antennas];
        for (int n = 0; n < channel.Length; n++)
        {
            channel[n] = new Complex(re[n], im[n]);
        }

        return channel;
    }

    /// <summary>It leaves along the unit vector with these y and z.</summary>
    private readonly record struct Path(Complex Gain, double Y, double Z);
}
