using Noma.Core;
using Noma.Core.Numerics;
using Noma.Hosting;
using Noma.Studies.Plans;

namespace Noma.Cli.Solving;

internal static class SolutionTable
{
    private static readonly string[] Headings = ["group", "user", "|h|^2 (dB)", "power", "rate (bit/s/Hz)", "minimum"];

    public static string Of(SolvedDraw draw)
    {
        Problem problem = draw.Problem;
        Solution solution = draw.Solution;
        int[] allUsers = [.. Enumerable.Range(0, problem.Users)];
        IReadOnlyList<IReadOnlyList<int>> groups = solution.Groups ?? [allUsers];
        IReadOnlyList<double>? rates = solution.WasSent ? solution.Delivered : null;
        double[] strength = problem.Channels.RowPowers();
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
                ]);
            }
        }

        string mark = draw.Role.Mark(problem.Objective);
        string title = mark.Length == 0 ? draw.Title : $"{draw.Title} ({mark})";
        return $"{title}: {Verdict(draw)}{Environment.NewLine}{TextTable.Of(Headings, rows)}";
    }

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
