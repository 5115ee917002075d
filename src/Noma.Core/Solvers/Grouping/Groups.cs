namespace Noma.Core.Grouping;

/// <summary>Forms and orders groups, which are lists of users.</summary>
internal static class Groups
{
    /// <summary>
    /// Each centre has a group, and every other user joins the centre that they correlate with most (the paper's
    /// equation "cluster").
    /// </summary>
    public static int[][] Around(int[] centres, double[,] correlation)
    {
        int[] groupOf = new int[correlation.GetLength(0)];
        int[] sizes = new int[centres.Length];
        for (int user = 0; user < groupOf.Length; user++)
        {
            groupOf[user] = NearestCentre(user, centres, correlation);
            sizes[groupOf[user]]++;
        }

        int[][] groups = Array.ConvertAll(sizes, size => new int[size]);
        for (int user = groupOf.Length - 1; user >= 0; user--)
        {
            int m = groupOf[user];
            sizes[m]--;
            groups[m][sizes[m]] = user;
        }

        return groups;
    }

    /// <summary>Orders each group by falling strength(user, group), and equal users by their number.</summary>
    public static int[][] StrongestFirst(IReadOnlyList<IReadOnlyList<int>> groups, Func<int, int, double> strength)
    {
        int[][] ordered = new int[groups.Count][];
        for (int m = 0; m < groups.Count; m++)
        {
            ordered[m] = [.. groups[m]];
            Array.Sort(ordered[m], (a, b) => (strength(b, m), a).CompareTo((strength(a, m), b)));
        }

        return ordered;
    }

    /// <summary>The paper's decoding order: by falling |hᴴw|² of the group's own beam.</summary>
    public static int[][] InSicOrder(IReadOnlyList<IReadOnlyList<int>> groups, Matrix<double> gains) =>
        StrongestFirst(groups, (user, m) => gains[user, m]);

    private static int NearestCentre(int user, int[] centres, double[,] correlation)
    {
        int nearest = 0;
        for (int m = 0; m < centres.Length; m++)
        {
            if (centres[m] == user)
            {
                return m;
            }

            if (correlation[user, centres[m]] > correlation[user, centres[nearest]])
            {
                nearest = m;
            }
        }

        return nearest;
    }
}
