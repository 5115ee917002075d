using Noma.Core.Channels;

namespace Noma.Core.Grouping;

/// <summary>The paper's Algorithm 1: K-means on the correlation of the users' channels.</summary>
public static class KMeansGrouping
{
    /// <summary>
    /// One group for each RF chain, from random first representatives. Each lists its users by falling ‖h‖.
    /// </summary>
    public static IReadOnlyList<IReadOnlyList<int>> Group(Problem problem, Random random) =>
        Group(problem.Channels, random.Distinct(problem.RfChains, problem.Users));

    internal static int[][] Group(Matrix<Complex> channels, int[] representatives)
    {
        Matrix<double> correlation = Correlation.OfRows(channels);

        // The paper stops when the representatives repeat the last round's. They can also cycle, so any repeat stops.
        List<int[]> earlier = [];
        int[][] groups;
        do
        {
            earlier.Add(representatives);
            groups = Groups.Around(representatives, correlation);
            representatives = [.. groups.Select(users => Representative(users, correlation))];
        } while (!earlier.Exists(round => round.SequenceEqual(representatives)));

        double[] channelGain = channels.RowPowers();
        return Groups.StrongestFirst(groups, (user, _) => channelGain[user]);
    }

    /// <summary>
    /// The paper's equation "representative": the user whose correlations with the other groups' users have the lowest
    /// sum.
    /// </summary>
    private static int Representative(int[] users, Matrix<double> correlation)
    {
        int[] others = [.. Enumerable.Range(0, correlation.RowCount).Except(users)];
        return users.MinBy(user => others.Sum(other => correlation[user, other]));
    }
}
