using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Noma.Studies.Statistics;

/// <summary>A mean with its interval, in constant memory. The same values in the same order give the same bits.</summary>
internal sealed class RunningMean
{
    private readonly RunningStatistics _values = new();

    public int Count => (int)_values.Count;

    public Estimate? Estimate =>
        Count == 0
            ? null
            : new(
                _values.Mean,
                Count > 1 ? StudentQuantile(Count - 1) * _values.StandardDeviation / Math.Sqrt(Count) : null
            );

    public void Add(double value) => _values.Push(value);

    /// <summary>The 97.5% point of Student's t. For many degrees of freedom, Fisher's series is exact to rounding and needs no root search.</summary>
    internal static double StudentQuantile(int freedom)
    {
        const double z = Proportion.Z,
            z2 = z * z;
        double n = freedom;
        return freedom < 1000
            ? StudentT.InvCDF(0, 1, freedom, 0.975)
            : z
                * (
                    1
                    + (z2 + 1) / (4 * n)
                    + ((5 * z2 + 16) * z2 + 3) / (96 * n * n)
                    + (((3 * z2 + 19) * z2 + 17) * z2 - 15) / (384 * n * n * n)
                );
    }
}
