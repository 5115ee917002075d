using Noma.Core;
using Noma.Studies.Metrics;
using Noma.Studies.Plans;

namespace Noma.Studies.Summaries;

/// <summary>What a reader must know to trust a study's numbers. The log and the report both say it.</summary>
internal static class Cautions
{
    public static IReadOnlyList<string> Of(StudySummary study)
    {
        IEnumerable<int> schemes = Enumerable.Range(0, study.Schemes.Count);
        string?[] cautions =
        [
            .. schemes.Select(scheme => MarginCaution.Of(study, scheme)),
            .. schemes.Select(scheme => FailingSic(study, scheme)),
            .. study.Objectives.Select(objective => OwnDesigns(study, objective)),
            .. schemes.Select(scheme => IdleBound(study, scheme)),
            .. schemes.Select(scheme => BoundCaution.Of(study, scheme)),
            BlindSwarmCaution.Of(study),
            MissingRates(study),
            StoppedEarly(study),
            ControlCaution.Unused(study),
            ControlCaution.Hint(study),
        ];
        return [.. cautions.OfType<string>()];
    }

    public static string? MissingRates(StudySummary study)
    {
        SchemeSummary[] rows =
        [
            .. study
                .Points.SelectMany(point => point.Schemes)
                .Where(row => row.RealizationsWithoutRates > 0 && row.Role != Role.Bound),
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

    private static string? OwnDesigns(StudySummary study, Objective objective)
    {
        PointSummary point = study.Points.First(point => point.Schemes[0].Objective == objective);
        string[] names = [.. point.Schemes.Where(row => row.Role == Role.KeepsOwnDesign).Select(row => row.Scheme)];
        string keep = names.Length == 1 ? "keeps its own design" : "keep their own designs";
        return names.Length == 0 ? null : $"{string.Join(", ", names)} cannot serve {objective.Name()}, and {keep}.";
    }

    private static string? IdleBound(StudySummary study, int scheme)
    {
        Objective[] unbounded = [.. study.Objectives.Where(objective => objective != Objective.SumRate)];
        if (unbounded.Length == 0 || study.Points[0].Schemes[scheme].Role != Role.Bound)
        {
            return null;
        }

        string names = string.Join(" or ", unbounded.Select(objective => objective.Name()));
        string gains = scheme == 0 && study.Schemes.Count > 1 ? " List another scheme first to get paired gains." : "";
        return $"{study.Schemes[scheme]} bounds only the sum rate, "
            + $"so under {names} it has no {Metric.NounFor(unbounded)}.{gains}";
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
        // Version 1 had no other objective.
        bool IsTooWide(SchemeSummary row) =>
            row.Objective == Objective.SumRate && !(row.Asr?.HalfWidth <= study.TargetCi95);

        int points = study.Points.Count(point =>
            point.Status == PointStatus.TargetReached && point.Schemes.Any(IsTooWide)
        );
        return points == 0
            ? null
            : $"Under format version 1, {Plural.Of(points, "point")} stopped by asr_ci95, and asr_low to asr_high is "
                + "still wider than target_ci95 there. The command that began the run takes it further.";
    }
}
