using Noma.Core;
using Noma.Core.Numerics;
using Noma.Hosting;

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
        IReadOnlyList<double>? rates = WasSent(solution) ? solution.Delivered : null;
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

        return $"{draw.Title}: {Verdict(draw)}{Environment.NewLine}{TextTable.Of(Headings, rows)}";
    }

    private static bool WasSent(Solution solution) =>
        solution.Feasible || solution.Transmission is not null || solution.Groups is not null;

    private static string Verdict(SolvedDraw draw)
    {
        Solution solution = draw.Solution;
        if (!solution.Feasible)
        {
            string why = WasSent(solution)
                ? "the design misses a minimum rate"
                : solution.Obstacle ?? "no solution was found that meets the minimum rates";
            return $"infeasible; {why}, so the sum rate counts as 0";
        }

        string sic = solution.SicValid switch
        {
            true => ", SIC can decode",
            false => ", SIC cannot decode in this order; --set decoding=checked gives the rates that it can",
            null => "",
        };
        return $"sum rate {solution.SumRate:F3} bit/s/Hz, EE {draw.EnergyEfficiency:F3} bit/s/Hz/W{sic}";
    }
}
