namespace Noma.Studies.Summaries;

/// <summary>Why a point has stopped, if it has.</summary>
internal enum PointStatus
{
    Unfinished,
    Complete,
    TargetReached,
    AllInfeasible,
    LimitReached,
}

internal static class PointStatusText
{
    public static string ToText(this PointStatus status) =>
        status switch
        {
            PointStatus.Complete => "complete",
            PointStatus.TargetReached => "target_ci95 reached",
            PointStatus.AllInfeasible => "every draw infeasible",
            PointStatus.LimitReached => "max_realizations reached",
            _ => "unfinished",
        };
}
