using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using Noma.Core.Channels;
using Noma.Core.Configuration;

namespace Noma.Core.Tests.Channels;

/// <summary>Draws of one user under a model's keys, and the checks that their statistics share.</summary>
internal static class Drawing
{
    public static Settings Model(string name, int antennas = 1) =>
        Settings
            .Defaults.With(ChannelModels.Model, name)
            .With(SystemKeys.Antennas, antennas)
            .With(SystemKeys.Users, 1)
            .With(SystemKeys.RfChains, 1);

    public static Settings At(this Settings settings, double distance) =>
        settings.With(DistanceLaw.MinDistance, distance).With(DistanceLaw.MaxDistance, distance);

    public static Drop[] Drops(this Settings settings, int count) =>
        [.. Enumerable.Range(0, count).Select(new Scenario(settings).DrawDrop)];

    public static double[] Values(this IEnumerable<Drop> drops, UserFact fact) =>
        [.. drops.SelectMany(drop => drop.Facts[fact])];

    /// <summary>The mean of h·hᴴ.</summary>
    public static Matrix<Complex> Covariance(this IEnumerable<Drop> drops)
    {
        Matrix<Complex> rows = Matrix<Complex>.Build.DenseOfRowVectors(drops.Select(drop => drop.Channels.Row(0)));
        return rows.Transpose() * rows.Conjugate() / rows.RowCount;
    }

    /// <summary>The steering vector's entry, by the formula of the manual.</summary>
    public static Complex Entry(int column, int row, double spacing, double azimuthDeg, double zenithDeg)
    {
        double phi = double.DegreesToRadians(azimuthDeg);
        double theta = double.DegreesToRadians(zenithDeg);
        double turns = spacing * (column * Math.Sin(theta) * Math.Sin(phi) + row * Math.Cos(theta));
        return Complex.FromPolarCoordinates(1, 2 * Math.PI * turns);
    }

    /// <summary>Within four standard errors.</summary>
    public static void AssertMean(double expected, IEnumerable<double> samples)
    {
        double[] all = [.. samples];
        Assert.Equal(expected, all.Mean(), 1e-9 + 4 * all.StandardDeviation() / Math.Sqrt(all.Length));
    }

    public static void AssertNear(Complex expected, Complex actual, double tolerance) =>
        Assert.True((expected - actual).Magnitude <= tolerance, $"Expected {expected}, but found {actual}");
}
