namespace Noma.Core.Grouping;

internal static class Groups
{
    /// <summary>Each centre leads a group, and every other user joins the centre that they correlate with most.</summary>
    public static int[][] Around(int[] centres, Matrix<double> correlation)
    {
        ILookup<int, int> members = Enumerable
            .Range(0, correlation.RowCount)
            .ToLookup(user => centres.Contains(user) ? user : centres.MaxBy(centre => correlation[user, centre]));
        return [.. centres.Select(centre => members[centre].ToArray())];
    }

    /// <summary>Orders each group by a falling measure of (user, group); equal users by their number.</summary>
    public static int[][] StrongestFirst(IReadOnlyList<IReadOnlyList<int>> groups, Func<int, int, double> strength) =>
        [
            .. groups.Select(
                (users, m) => users.OrderByDescending(user => strength(user, m)).ThenBy(user => user).ToArray()
            ),
        ];

    /// <summary>The paper's decoding order: by |hᴴw|² of the group's own beam.</summary>
    public static int[][] InSicOrder(IReadOnlyList<IReadOnlyList<int>> groups, Matrix<double> gains) =>
        StrongestFirst(groups, (user, m) => gains[user, m]);
}
