using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Channels.Tr38901;

/// <summary>
/// N(0, 1) values over the ground, correlated by exp(−distance / correlation distance). Each new place adds a row to
/// the Cholesky factor of the correlations, so a user keeps their value when users are added.
/// </summary>
internal sealed class GaussianField(double correlationDistance)
{
    /// <summary>With less variance of its own, a place is one that was drawn before.</summary>
    private const double MinVariance = 1e-12;

    private readonly List<(double X, double Y, double[] Row, double Innovation)> _places = [];

    [MethodImpl(Jit.Kernel)]
    public double Draw(double x, double y, RandomStream random)
    {
        double[] row = new double[Vector4d.Padded(_places.Count + 1)];
        double mean = 0;
        for (int j = 0; j < _places.Count; j++)
        {
            (double otherX, double otherY, double[] otherRow, double otherInnovation) = _places[j];
            double distance = Math.Sqrt((x - otherX) * (x - otherX) + (y - otherY) * (y - otherY));
            double correlation = PortableMath.Exp(-distance / correlationDistance);
            row[j] = (correlation - Vector4d.Dot(otherRow, row)) / otherRow[j];
            mean += row[j] * otherInnovation;
        }

        double innovation = random.NextGaussian();
        double variance = 1 - Vector4d.Dot(row, row);
        if (variance < MinVariance)
        {
            return mean;
        }

        double deviation = Math.Sqrt(variance);
        row[_places.Count] = deviation;
        _places.Add((x, y, row, innovation));
        return mean + deviation * innovation;
    }
}
