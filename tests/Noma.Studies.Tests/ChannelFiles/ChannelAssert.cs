using System.Numerics;
using System.Text.RegularExpressions;
using Noma.Studies.ChannelFiles;

namespace Noma.Studies.Tests.ChannelFiles;

internal static class ChannelAssert
{
    public static string Fixture(string name) =>
        Path.Combine(AppContext.BaseDirectory, "ChannelFiles", "Fixtures", name);

    /// <summary>Every value, by realization, then user, then antenna.</summary>
    public static List<Complex> Values(this ChannelFile file)
    {
        List<Complex> values = [];
        Complex[] row = new Complex[file.Antennas];
        for (int realization = 0; realization < (file.Realizations ?? 1); realization++)
        {
            for (int user = 0; user < file.Users; user++)
            {
                file.ReadUser(realization, user, row);
                values.AddRange(row);
            }
        }

        return values;
    }

    /// <summary>The warnings at settings that add none of their own.</summary>
    public static IReadOnlyList<string> AllWarnings(this ChannelFile file) => file.Warnings(file.Users, 1, 30, 1);

    /// <summary>The channels have these sizes, and the values 1 - i, 2 - 2i, 3 - 3i, ...</summary>
    public static void Counts(ChannelFile file, int? realizations, int users, int antennas)
    {
        Assert.Equal((realizations, users, antennas), (file.Realizations, file.Users, file.Antennas));
        IEnumerable<int> ordinals = Enumerable.Range(1, (realizations ?? 1) * users * antennas);
        Assert.Equal(ordinals.Select(n => new Complex(n, -n)), file.Values());
    }

    public static string Refusal(string path, string? variable = null, string? axes = null)
    {
        string message = Assert.Throws<InputException>(() => ChannelFile.Open(path, variable, axes)).Message;
        Assert.StartsWith(path, message);
        return message;
    }

    /// <summary>The values that a message gives for a key, ready to paste.</summary>
    public static List<string> Offers(string message, string key) =>
        [.. Regex.Matches(message, $"{key} = \"([^\"]+)\"").Select(match => match.Groups[1].Value)];
}
