namespace Noma.Core.Channels;

/// <summary>The paper's channel: a few paths from a half-wavelength linear array to each user.</summary>
/// <param name="PathPowers">Each path's mean power at the reference distance.</param>
/// <param name="PathLossExponent">Power falls with distance to this power.</param>
/// <param name="ReferenceDistance">Where the path loss is 0 dB.</param>
/// <param name="MinDistance">The least distance of a user.</param>
/// <param name="MaxDistance">The greatest distance of a user.</param>
internal sealed record MultipathModel(
    IReadOnlyList<double> PathPowers,
    double PathLossExponent,
    double ReferenceDistance,
    double MinDistance,
    double MaxDistance
)
{
    public static double[] LineOfSight(int paths, double nlosOffsetDb) =>
        [1, .. Enumerable.Repeat(Math.Pow(10, nlosOffsetDb / 10), paths - 1)];

    public static double[] NoLineOfSight(int paths, double? pathPower) =>
        [.. Enumerable.Repeat(pathPower ?? 1 / Math.Sqrt(paths), paths)];

    /// <summary>K × N. A user keeps their distance and paths when users or antennas are added.</summary>
    public Matrix<Complex> Draw(int users, int antennas, RandomStream random)
    {
        Matrix<Complex> channels = Matrix<Complex>.Build.Dense(users, antennas);
        for (int user = 0; user < users; user++)
        {
            RandomStream own = random.Fork();
            double distance = MinDistance + (MaxDistance - MinDistance) * own.NextDouble();
            double pathLoss = Math.Pow(ReferenceDistance / distance, PathLossExponent);
            foreach (double power in PathPowers)
            {
                Complex gain = Math.Sqrt(power * pathLoss) * own.NextComplexGaussian();
                double cosine = 1 - 2 * own.NextDouble();
                for (int n = 0; n < antennas; n++)
                {
                    channels[user, n] += gain * Phasor.OfHalfTurns(n * cosine);
                }
            }
        }

        return channels;
    }
}
