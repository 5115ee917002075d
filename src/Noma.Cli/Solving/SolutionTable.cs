using Noma.Core;
using Noma.Core.Numerics;
using Noma.Hosting;

namespace Noma.Cli.Solving;

internal static class SolutionTable
{
    public static string Of(SolvedDraw draw)
    {
        (Problem problem, Solution solution) = (draw.Problem, draw.Solution);
        string sic = solution.SicValid switch
        {
            true => ", SIC can decode",
            false => ", SIC cannot decode in this order",
            null => "",
        };
        string heading = solution.Feasible
            ? $"{draw.Title}: sum rate {solution.SumRate:F3} bit/s/Hz, EE {draw.EnergyEfficiency:F3} bit/s/Hz/W{sic}"
            : $"{draw.Title}: infeasible; no solution was found that meets the minimum rates, so the sum rate counts as 0";

        double[] strength = problem.Channels.RowPowers();
        IEnumerable<(int User, string Group)> seats = solution.Design?.Groups.SelectMany(
            (users, m) => users.Select(user => (user, $"{m}"))
        )
            ?? Enumerable.Range(0, problem.Users).Select(user => (user, ""));
        return heading
            + Environment.NewLine
            + TextTable.Of(
                ["group", "user", "|h|^2 (dB)", "power", "rate (bit/s/Hz)", "minimum"],
                [
                    .. seats.Select(seat =>
                        new[]
                        {
                            seat.Group,
                            $"{seat.User}",
                            $"{10 * Math.Log10(strength[seat.User]):F1}",
                            $"{solution.Design?.Power[seat.User]:G5}",
                            $"{solution.Rate?[seat.User]:F3}",
                            $"{problem.MinRate[seat.User]}",
                        }
                    ),
                ]
            );
    }
}
