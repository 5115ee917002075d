using System.Text.RegularExpressions;
using Noma.Studies.Summaries;

namespace Noma.Reports.Figures;

/// <summary>The points along the x axis at one value of the key that is drawn as curves.</summary>
/// <param name="Setting">Such as "model = los"; empty where no key is drawn so.</param>
/// <param name="Points">In the experiment's order.</param>
internal sealed record CurveFamily(string Setting, IReadOnlyList<PointSummary> Points);

/// <summary>What one set of figures shows: the points at one combination of the keys that are not drawn.</summary>
/// <param name="Study">The study that it is cut from.</param>
/// <param name="Families">One, unless [figure] names a key for curves. All have the same x values.</param>
/// <param name="Setting">Such as "model = los"; empty if every swept key is drawn.</param>
/// <param name="FileSuffix">Such as "_model-los"; safe and unique on every file system.</param>
internal sealed partial record Slice(
    StudySummary Study,
    IReadOnlyList<CurveFamily> Families,
    string Setting,
    string FileSuffix
)
{
    private const int MaxValueLength = 40;
    private const int MaxSuffixLength = 120;

    public IEnumerable<PointSummary> Points => Families.SelectMany(family => family.Points);

    /// <summary>The key on the x axis, and those that move together with it.</summary>
    public int[] XKeys => KeysAlong(Study, Study.SweptKeys is [SweptKey first, ..] ? first.Name : null);

    /// <summary>Slices for figures against the first swept key.</summary>
    public static IReadOnlyList<Slice> Of(StudySummary study) => Cut(study, hasXAxis: true);

    /// <summary>Slices with one point in each family, for figures that have no swept key on an axis.</summary>
    public static IReadOnlyList<Slice> OfSinglePoints(StudySummary study) => Cut(study, hasXAxis: false);

    private static List<Slice> Cut(StudySummary study, bool hasXAxis)
    {
        int[] curveKeys = KeysAlong(study, study.Figure.Curves);
        int[] xKeys = KeysAlong(study, hasXAxis && study.SweptKeys.Count > 0 ? study.SweptKeys[0].Name : null);
        int[] otherKeys = [.. Enumerable.Range(0, study.SweptKeys.Count).Except(curveKeys).Except(xKeys)];
        List<Slice> slices = [];
        HashSet<string> suffixes = new(StringComparer.OrdinalIgnoreCase);
        foreach (PointSummary[] points in GroupedBy(study.Points, otherKeys))
        {
            string wanted = Suffix(study, points[0], otherKeys);
            string suffix = wanted;
            for (int number = slices.Count + 1; !suffixes.Add(suffix); number++)
            {
                suffix = $"{wanted}_{number}";
            }

            CurveFamily[] families =
            [
                .. GroupedBy(points, curveKeys)
                    .Select(family => new CurveFamily(Describe(study, family[0], curveKeys), family)),
            ];
            slices.Add(new Slice(study, families, Describe(study, points[0], otherKeys), suffix));
        }

        return slices;
    }

    private static int[] KeysAlong(StudySummary study, string? name)
    {
        string? leader = study.SweptKeys.FirstOrDefault(key => key.Name == name)?.Leader;
        return [.. Enumerable.Range(0, study.SweptKeys.Count).Where(key => study.SweptKeys[key].Leader == leader)];
    }

    /// <summary>The lengths keep texts that contain the separator apart.</summary>
    private static IEnumerable<PointSummary[]> GroupedBy(IEnumerable<PointSummary> points, int[] keys) =>
        points.GroupBy(
            point => string.Concat(keys.Select(key => $"{point.Values[key].Text.Length}:{point.Values[key].Text}")),
            (_, group) => group.ToArray()
        );

    private static string Describe(StudySummary study, PointSummary point, int[] keys) =>
        string.Join(", ", keys.Select(key => $"{study.SweptKeys[key].Name} = {point.Values[key].Text}"));

    private static string Suffix(StudySummary study, PointSummary point, int[] keys)
    {
        string suffix = string.Concat(
            keys.Select(key => $"_{Safe(study.SweptKeys[key].Name)}-{Safe(point.Values[key].Text)}")
        );
        return suffix[..Math.Min(suffix.Length, MaxSuffixLength)];
    }

    /// <summary>Keeps the end of a long value, where a path has its file name.</summary>
    private static string Safe(string text)
    {
        string safe = Unsafe().Replace(text, "_");
        return safe[Math.Max(0, safe.Length - MaxValueLength)..].Trim('_', '.');
    }

    [GeneratedRegex(@"([^A-Za-z0-9.-]|\.{2,})+")]
    private static partial Regex Unsafe();
}
