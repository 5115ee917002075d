using Noma.Core.Configuration;
using static Noma.Core.Configuration.ValueKind;

namespace Noma.Core.Channels;

/// <summary>The paper's channel: a few paths from a half-wavelength linear array to each user.</summary>
internal abstract class MultipathModel(string name, Key pathPowerKey)
    : ChannelModel(name, [Paths, pathPowerKey, .. DistanceLaw.Keys])
{
    public static readonly Key Paths = new(ChannelModels.Table, "paths", Whole(1, 1000), 4, "L, for each user")
    {
        Label = "Number of paths",
    };

    /// <summary>A user keeps their distance and paths when users or antennas are added.</summary>
    public override Matrix<Complex> Draw(int users, int antennas, Settings settings, RandomStream random)
    {
        double[] pathPowers = PathPowers(settings);
        DistanceLaw distanceLaw = new(settings);
        Matrix<Complex> channels = Matrix<Complex>.Build.Dense(users, antennas);
        for (int user = 0; user < users; user++)
        {
            RandomStream own = random.Fork();
            double pathGain = distanceLaw.DrawGain(own);
            foreach (double power in pathPowers)
            {
                Complex coefficient = Math.Sqrt(power * pathGain) * own.NextComplexGaussian();
                double cosine = 1 - 2 * own.NextDouble();
                for (int n = 0; n < antennas; n++)
                {
                    channels[user, n] += coefficient * Phasor.OfHalfTurns(n * cosine);
                }
            }
        }

        return channels;
    }

    public override double MeanPower(Settings settings) =>
        PathPowers(settings).Sum() * new DistanceLaw(settings).MeanGain();

    public override (string Message, Key[] Keys)? Conflict(Settings settings) => new DistanceLaw(settings).Conflict();

    /// <summary>Each path's mean power at the reference distance.</summary>
    protected abstract double[] PathPowers(Settings settings);
}
