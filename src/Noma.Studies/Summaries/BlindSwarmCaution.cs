using Noma.Core.Channels;
using Noma.Studies.Metrics;

namespace Noma.Studies.Summaries;

/// <summary>Explains the low ASR of the default scheme under a link budget, which looks like a wrong channel.</summary>
internal static class BlindSwarmCaution
{
    private const string PaperScheme = "bc-pso";

    public static string? Of(StudySummary study)
    {
        bool isAlone = study.Schemes.Contains(PaperScheme) && !study.Schemes.Contains($"{PaperScheme}-graded");
        if (!isAlone || !study.Points.SelectMany(point => point.Schemes).Any(IsMostlyInfeasible))
        {
            return null;
        }

        return $"{PaperScheme} is feasible in under half of the draws. Its swarm starts without array gain and has "
            + "nothing to follow until a particle meets every minimum rate, which weak users seldom allow. "
            + "Try --set schemes=bc-pso-graded,joint-gradient, a lower min_rate, or a higher transmit_dbm.";
    }

    private static bool IsMostlyInfeasible(SchemeSummary row) =>
        row.Scheme == PaperScheme && LinkBudget.In(row.Settings) is not null && row[Metric.Feasible]?.Mean < 0.5;
}
