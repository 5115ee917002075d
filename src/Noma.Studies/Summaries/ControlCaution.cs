namespace Noma.Studies.Summaries;

/// <summary>Says where control variates would help and are off, or are on and do not help.</summary>
internal static class ControlCaution
{
    /// <summary>A smaller saving is not worth a word.</summary>
    private const double MaxTimeShare = 0.5;

    /// <summary>For some points, from the share of its time that each would need.</summary>
    public static string? Hint(IEnumerable<double?> timeShares, string where)
    {
        double[] shares = [.. timeShares.OfType<double>().Where(share => share <= MaxTimeShare)];
        if (shares.Length == 0)
        {
            return null;
        }

        static string Percent(double share) => $"{Math.Max(1, 100 * share):0}%";

        string[] ends = [.. new[] { Percent(shares.Min()), Percent(shares.Max()) }.Distinct()];
        return $"By the first draws, control_variates = true would reach target_ci95{where} in about "
            + $"{string.Join(" to ", ends)} of the time. Stored outcomes count for it too.";
    }

    public static string? Hint(StudySummary study)
    {
        int gaining = study.Points.Count(point => point.TimeShareWithControl <= MaxTimeShare);
        return Hint(study.Points.Select(point => point.TimeShareWithControl), Where(gaining, study));
    }

    public static string? Unused(StudySummary study)
    {
        int unused = study.Points.Count(point => point.IsControlUnused);
        return unused == 0
            ? null
            : $"control_variates would save no time{Where(unused, study)}, so the plain means stand: "
                + "many draws are infeasible, the predictor does not follow a scheme, or solves cost too little.";
    }

    private static string Where(int points, StudySummary study) =>
        study.Points.Count == 1 ? "" : $" at {points} of {study.Points.Count} points";
}
