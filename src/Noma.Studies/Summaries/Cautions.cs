using Noma.Core.Schemes;
using Noma.Studies.Metrics;

namespace Noma.Studies.Summaries;

/// <summary>What a reader must know to trust a study's numbers. The log and the report both say it.</summary>
internal static class Cautions
{
    public static IReadOnlyList<string> Of(StudySummary study)
    {
        IEnumerable<string?> aboutSic = Enumerable
            .Range(0, study.Schemes.Count)
            .Select(scheme => FailingSic(study, scheme));
        return [.. aboutSic.Append(MissingRates(study)).Append(StoppedEarly(study)).OfType<string>()];
    }

    public static string? MissingRates(StudySummary study)
    {
        SchemeSummary[] rows =
        [
            .. study
                .Points.SelectMany(point => point.Schemes)
                .Where(row => row.RealizationsWithoutRates > 0 && BuiltInSchemes.Find(row.Scheme) is not Bound),
        ];
        if (rows.Length == 0)
        {
            return null;
        }

        string outcomes = Plural.Of(rows.Sum(row => (long)row.RealizationsWithoutRates), "outcome");
        string columns = string.Join(", ", Metric.All.OfType<UserRateMetric>().Select(metric => metric.Name));
        return $"Format version 1 kept no user's rate, so the cells of {columns} are empty for the {outcomes} "
            + "stored in it, and for each row that counts one. They stay done; a run with another --out fills them.";
    }

    private static string? FailingSic(StudySummary study, int scheme)
    {
        double FailingShare(PointSummary point) => 1 - (point.Schemes[scheme][Metric.SicValid]?.Mean ?? 1);

        PointSummary[] failing = [.. study.Points.Where(point => FailingShare(point) > 0)];
        if (failing.MaxBy(FailingShare) is not { } worst)
        {
            return null;
        }

        string share = $"{100 * FailingShare(worst):G3}%";
        string extent =
            study.Points.Count == 1
                ? $"on {share} of its feasible draws"
                : $"at {failing.Length} of {study.Points.Count} points, on up to {share} of the feasible draws";
        return $"The rates of {study.Schemes[scheme]} rest on SIC that fails {extent}. "
            + "--set decoding=checked counts only what can be decoded.";
    }

    private static string? StoppedEarly(StudySummary study)
    {
        bool IsTooWide(SchemeSummary row) => !(row.Asr?.HalfWidth <= study.TargetCi95);

        int points = study.Points.Count(point =>
            point.Status == PointStatus.TargetReached && point.Schemes.Any(IsTooWide)
        );
        return points == 0
            ? null
            : $"Under format version 1, {Plural.Of(points, "point")} stopped by asr_ci95, and asr_low to asr_high is "
                + "still wider than target_ci95 there. The command that began the run takes it further.";
    }
}
