using System.Globalization;
using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Noma.Studies.Tests.Revisions;

/// <summary>
/// The results that each revision gives, one line of results.tsv for each case. NOMA_RECORD=1 adds the lines of a new
/// revision or case. It never changes a line, so a result cannot be recorded anew without a new revision.
/// </summary>
internal static class StoredResults
{
    public const double Tolerance = 1e-9;

    private static readonly string ResultsFile = Recording.SourceFile("Revisions/results.tsv");
    private static readonly Lock FileLock = new();

    public static void Check(string name, string revision, string setting, IEnumerable<double> results)
    {
        double[] found = [.. results];
        string key = $"{name}\t{revision}\t{setting}\t";
        lock (FileLock)
        {
            string[] lines = File.ReadAllLines(ResultsFile);
            string stored = lines.SingleOrDefault(line => line.StartsWith(key, StringComparison.Ordinal));
            if (stored is not null)
            {
                double[] expected = [.. stored[key.Length..].Split(' ').Select(double.Parse)];
                Assert.True(
                    Agree(expected, found),
                    $"{name} gives other results at `{setting}` than revision {revision} did, so old and new outcomes "
                        + $"would mix. Raise the revision.\nStored: {Text(expected)}\nNow:    {Text(found)}"
                );
                return;
            }

            Assert.True(
                Recording.IsOn,
                $"No results are stored for {name} at revision {revision}. Run this test once with NOMA_RECORD=1."
            );
            IEnumerable<string> kept = lines.Where(line => !IsOtherRevision(line, name, revision));
            File.WriteAllLines(ResultsFile, kept.Append(key + Text(found)).Order(StringComparer.Ordinal));
        }
    }

    /// <summary>Two numbers that change with any entry of a matrix, or with their order.</summary>
    public static double[] Fingerprint(Matrix<Complex> matrix)
    {
        Complex sum = matrix
            .ToColumnMajorArray()
            .Select((entry, i) => entry * Complex.FromPolarCoordinates(1, i * i))
            .Aggregate(Complex.Add);
        return [sum.Real, sum.Imaginary];
    }

    public static IEnumerable<double> Flat(IEnumerable<IEnumerable<int>> groups) =>
        groups.SelectMany(users => users.Append(-1)).Select(user => (double)user);

    /// <summary>Searches amplify the last bit of a channel, which differs between C libraries.</summary>
    public static Matrix<Complex> Rounded(Matrix<Complex> channels) =>
        channels.Map(entry => new Complex((float)entry.Real, (float)entry.Imaginary));

    private static bool Agree(double[] expected, double[] found) =>
        expected.Length == found.Length && expected.Zip(found, (a, b) => Math.Abs(a - b)).All(gap => gap <= Tolerance);

    private static bool IsOtherRevision(string line, string name, string revision) =>
        line.Split('\t') is [string stored, string storedRevision, ..] && stored == name && storedRevision != revision;

    private static string Text(double[] values) =>
        string.Join(' ', values.Select(value => Math.Round(value, 12).ToString("R", CultureInfo.InvariantCulture)));
}
