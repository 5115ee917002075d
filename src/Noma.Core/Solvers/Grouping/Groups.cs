namespace Noma.Core.Grouping;

/// <summary>Forms and orders groups, which are lists of users.</summary>
internal static class Groups
{
    /// <summary>
    /// Each centre has a group, and every other user joins the centre that they correlate with most (the paper's
    /// equation "cluster").
    /// </summary>
    public static int[][] Around(int[] centres, Matrix<double> correlation)
    {
        int CentreOf(int user) => centres.Contains(user) ? user : centres.MaxBy(centre => correlation[user, centre]);

        ILookup<int, int> usersByCentre = Enumerable.Range(0, correlation.RowCount).ToLookup(CentreOf);
        return [.. centres.Select(centre => usersByCentre[centre].ToArray())];
    }

    /// <summary>Orders each group by falling strength(user, group), and equal users by their number.</summary>
    public static int[][] StrongestFirst(IReadOnlyList<IReadOnlyList<int>> groups, Func<int, int, double> strength)
    {
        int[][] ordered = new int[groups.Count][];
        for (int m = 0; m < groups.Count; m++)
        {
            ordered[m] = [.. groups[m].OrderByDescending(user => strength(user, m)).ThenBy(user => user)];
        }

        return ordered;
    }

    /// <summary>The paper's decoding order: by falling |hᴴw|² of the group's own beam.</summary>
    public static int[][] InSicOrder(IReadOnlyList<IReadOnlyList<int>> groups, Matrix<double> gains) =>
        StrongestFirst(groups, (user, m) => gains[user, m]);
}
