using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Noma.Core;
using Noma.Core.Channels;
using Noma.Core.Numerics;
using Noma.Studies.ChannelFiles;

namespace Noma.Studies.Plans;

/// <summary>One point of the sweep, with its channel file if it reads one.</summary>
/// <param name="Label">The swept keys' values, for messages; empty without a sweep.</param>
/// <param name="Scenario">Its settings.</param>
/// <param name="File">Null where channels are drawn from a model.</param>
internal sealed record Point(string Label, Scenario Scenario, ChannelFile? File)
{
    /// <summary>Whether each realization draws its users from the file's.</summary>
    public bool IsPool => File is { Realizations: null } && Scenario.Users < File.Users;

    /// <summary>How many different realizations there are; null if there is no end to them.</summary>
    public int? Available => File is null || IsPool ? null : File.Realizations ?? 1;

    /// <summary>The factor on the file's values.</summary>
    public double FileScale =>
        Scenario.Gain
        / (Scenario.Settings.IsOn(FileKeys.Normalize) && File is { MeanPower: > 0 } ? Math.Sqrt(File.MeanPower) : 1);

    /// <summary>The channels, with what their model knows of each user. A file tells nothing more.</summary>
    public Drop Drop(int realization) => File is null ? Scenario.DrawDrop(realization) : new(Channels(realization));

    /// <summary>K × N, after any conjugation and scaling.</summary>
    public Matrix<Complex> Channels(int realization)
    {
        if (File is null)
        {
            return Scenario.DrawChannels(realization);
        }

        int[] users = IsPool
            ? RandomStream.ForChannel(Scenario.Seed, realization).Distinct(Scenario.Users, File.Users)
            : [.. Enumerable.Range(0, File.Users)];
        double scale = FileScale;
        bool conjugate = Scenario.Settings.IsOn(FileKeys.Conjugate);
        Complex[] row = new Complex[File.Antennas];
        Complex[] columnMajor = new Complex[users.Length * row.Length];
        for (int k = 0; k < users.Length; k++)
        {
            File.ReadUser(IsPool ? 0 : realization, users[k], row);
            for (int n = 0; n < row.Length; n++)
            {
                columnMajor[n * users.Length + k] = scale * (conjugate ? Complex.Conjugate(row[n]) : row[n]);
            }
        }

        return Matrix<Complex>.Build.Dense(users.Length, row.Length, columnMajor);
    }
}
