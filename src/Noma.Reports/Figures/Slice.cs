using System.Text.RegularExpressions;
using Noma.Studies.Summaries;

namespace Noma.Reports.Figures;

/// <summary>The points along the first swept key at one combination of the others: what one set of figures shows.</summary>
/// <param name="Study">The study that it is cut from.</param>
/// <param name="Points">In the experiment's order.</param>
/// <param name="Setting">Such as "model = los"; empty with fewer than two swept keys.</param>
/// <param name="FileSuffix">Such as "_model-los"; safe and unique on every file system.</param>
internal sealed partial record Slice(
    StudySummary Study,
    IReadOnlyList<PointSummary> Points,
    string Setting,
    string FileSuffix
)
{
    private const int LongestValue = 40,
        LongestSuffix = 120;

    public static IReadOnlyList<Slice> Of(StudySummary study)
    {
        List<Slice> slices = [];
        HashSet<string> suffixes = new(StringComparer.OrdinalIgnoreCase);
        foreach (IGrouping<string, PointSummary> points in study.Points.GroupBy(Identity))
        {
            (string Key, string Value)[] others =
            [
                .. study.SweptKeys.Zip(points.First().Values, (key, value) => (key.Name, value.Text)).Skip(1),
            ];
            string wanted = string.Concat(others.Select(other => $"_{Safe(other.Key)}-{Safe(other.Value)}"));
            wanted = wanted[..Math.Min(wanted.Length, LongestSuffix)];
            string suffix = wanted;
            for (int number = slices.Count + 1; !suffixes.Add(suffix); number++)
            {
                suffix = $"{wanted}_{number}";
            }

            slices.Add(
                new Slice(
                    study,
                    [.. points],
                    string.Join(", ", others.Select(other => $"{other.Key} = {other.Value}")),
                    suffix
                )
            );
        }

        return slices;
    }

    /// <summary>The lengths keep texts that contain the separator apart.</summary>
    private static string Identity(PointSummary point) =>
        string.Concat(point.Values.Skip(1).Select(value => $"{value.Text.Length}:{value.Text}"));

    /// <summary>Keeps the end of a long value, where a path has its file name.</summary>
    private static string Safe(string text)
    {
        string safe = Unsafe().Replace(text, "_");
        return safe[Math.Max(0, safe.Length - LongestValue)..].Trim('_', '.');
    }

    [GeneratedRegex(@"([^A-Za-z0-9.-]|\.{2,})+")]
    private static partial Regex Unsafe();
}
