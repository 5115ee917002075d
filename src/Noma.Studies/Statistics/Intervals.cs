using System.Collections.Concurrent;
using MathNet.Numerics.Distributions;

namespace Noma.Studies.Statistics;

/// <summary>The formulas of the 95% intervals.</summary>
internal static class Intervals
{
    /// <summary>The 97.5% point of the normal distribution.</summary>
    private const double Z = 1.959963984540054;

    private const int MaxFreedomForRootSearch = 999;

    private static readonly ConcurrentDictionary<int, double> FoundQuantiles = [];

    /// <summary>The half-width t·s/√n.</summary>
    public static double Student(int n, double s) => StudentQuantile(n - 1) * s / Math.Sqrt(n);

    /// <summary>
    /// How far the true mean may lie from that of n draws, toward a rare value at the distance R.
    /// Had a further share ε of the draws that value, the mean would move by δ = ε·R and the variance become
    /// (1 − ε)·(s² + ε·R²). The interval ends where δ is t standard errors of that mixture:
    /// n·δ² = t²·(1 − δ/R)·(s² + δ·R). For draws of 0 and 1, this is Wilson's interval.
    /// </summary>
    /// <param name="n">The number of draws.</param>
    /// <param name="s">Their standard deviation.</param>
    /// <param name="distance">R.</param>
    public static double Reach(int n, double s, double distance)
    {
        // A value that near adds no variance, and the interval is never narrower than Student's.
        if (distance <= s)
        {
            return Student(n, s);
        }

        double t = StudentQuantile(n - 1);
        double a = n + t * t;
        double b = t * t * (distance - s * s / distance);
        double c = t * t * s * s;
        double delta = (b + Math.Sqrt(b * b + 4 * a * c)) / (2 * a);
        return Math.Max(delta, Student(n, s));
    }

    public static Estimate Wilson(int hits, int n)
    {
        double centre = (hits + Z * Z / 2) / (n + Z * Z);
        double half = Z * Math.Sqrt((double)hits * (n - hits) / n + Z * Z / 4) / (n + Z * Z);
        double low = hits == 0 ? 0 : centre - half;
        double high = hits == n ? 1 : centre + half;
        return new Estimate((double)hits / n, Ci95: null, low, high);
    }

    /// <summary>The 97.5% point of Student's t.</summary>
    public static double StudentQuantile(int freedom)
    {
        if (freedom <= MaxFreedomForRootSearch)
        {
            return FoundQuantiles.GetOrAdd(freedom, known => StudentT.InvCDF(0, 1, known, 0.975));
        }

        // Fisher's series, which is exact to rounding here.
        const double Z2 = Z * Z;
        double n = freedom;
        double first = (Z2 + 1) / (4 * n);
        double second = ((5 * Z2 + 16) * Z2 + 3) / (96 * n * n);
        double third = (((3 * Z2 + 19) * Z2 + 17) * Z2 - 15) / (384 * n * n * n);
        return Z * (1 + first + second + third);
    }
}
