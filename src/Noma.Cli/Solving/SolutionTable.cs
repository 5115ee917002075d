using Noma.Core;
using Noma.Core.Evaluation;
using Noma.Core.Numerics;
using Noma.Hosting;
using Noma.Studies.Plans;

namespace Noma.Cli.Solving;

internal static class SolutionTable
{
    private static readonly string[] Headings =
    [
        "group",
        "user",
        "|h|^2 (dB)",
        "power",
        "rate (bit/s/Hz)",
        "minimum",
        "time served",
        "from common",
    ];

    public static string Of(SolvedDraw draw)
    {
        Problem problem = draw.Problem;
        Solution solution = draw.Solution;
        int[] allUsers = [.. Enumerable.Range(0, problem.Users)];
        IReadOnlyList<IReadOnlyList<int>> groups = solution.Groups ?? [allUsers];
        IReadOnlyList<double>? rates = solution.WasSent ? solution.Delivered : null;
        double[] strength = problem.Channels.RowPowers();

        // A design of groups has one stream for each user, so the users' table says it all.
        SentStream[][] slots = solution.Groups is null ? SentStream.Of(problem, solution) : [];
        SentStream[] common = [.. slots.SelectMany(streams => streams).Where(stream => stream.IsCommon)];
        bool sharesTime = slots.Length > 0 && solution.Transmission!.SharesTime;
        List<string[]> rows = [];
        foreach ((int group, IReadOnlyList<int> users) in groups.Index())
        {
            foreach (int user in users)
            {
                rows.Add([
                    solution.Groups is null ? "" : $"{group}",
                    $"{user}",
                    $"{10 * Math.Log10(strength[user]):F1}",
                    $"{solution.Design?.Power[user]:G5}",
                    $"{rates?[user]:F3}",
                    $"{problem.MinRate[user]}",
                    sharesTime ? StreamTable.Percent(TimeServed(slots, user)) : "",
                    common.Length > 0 ? $"{common.Sum(stream => stream.DeliveredTo(user)):F3}" : "",
                ]);
            }
        }

        string mark = draw.Role.Mark(problem.Objective);
        string title = mark.Length == 0 ? draw.Title : $"{draw.Title} ({mark})";
        string[] streamTable = slots.Length > 0 ? ["", StreamTable.Of(slots, sharesTime)] : [];
        return string.Join(
            Environment.NewLine,
            [$"{title}: {Verdict(draw)}", TextTable.Of(Headings, rows), .. streamTable]
        );
    }

    private static double TimeServed(SentStream[][] slots, int user) =>
        slots
            .Where(streams => streams.Any(stream => stream.DeliveredTo(user) > 0))
            .Sum(streams => streams[0].Slot.Share);

    private static string Verdict(SolvedDraw draw)
    {
        Solution solution = draw.Solution;
        if (!solution.Feasible)
        {
            string why = solution.WasSent
                ? "the design misses a minimum rate"
                : solution.Obstacle ?? "no solution was found that meets the minimum rates";
            bool isImpaired = draw.Problem.CsiError > 0 || draw.Problem.SicResidual > 0;
            string remedy = solution.WasSent && isImpaired ? "; rate_margin leaves room for imperfect CSI and SIC" : "";
            return $"infeasible; {why}, so the sum rate counts as 0{remedy}";
        }

        string sic = solution.SicValid switch
        {
            true => ", SIC can decode",
            false => ", SIC cannot decode in this order; --set decoding=checked gives the rates that it can",
            null => "",
        };
        string efficiency = draw.EnergyEfficiency is null ? "" : $", EE {draw.EnergyEfficiency:F3} bit/s/Hz/W";
        return $"sum rate {solution.SumRate:F3} bit/s/Hz{efficiency}{OfObjective(draw)}{sic}";
    }

    private static string OfObjective(SolvedDraw draw) =>
        draw.Problem.Objective switch
        {
            Objective.MaxMin when draw.Solution.Rate is { } rates => $", worst user's rate {rates.Min():F3} bit/s/Hz",
            Objective.EnergyEfficiency when draw.Solution.PowerShare is { } share =>
                $" at {100 * share:G3}% of the power",
            _ => "",
        };
}
