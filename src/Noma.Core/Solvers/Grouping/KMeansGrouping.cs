using Noma.Core.Channels;

namespace Noma.Core.Grouping;

/// <summary>The paper's Algorithm 1: K-means on the correlation of the users' channels.</summary>
public static class KMeansGrouping
{
    /// <summary>One group for each RF chain, from random first representatives. Each lists its users by falling ‖h‖.</summary>
    public static IReadOnlyList<IReadOnlyList<int>> Group(Problem problem, Random random) =>
        Group(problem.Channels, random.Distinct(problem.RfChains, problem.Users));

    internal static int[][] Group(Matrix<Complex> channels, int[] representatives)
    {
        Matrix<double> correlation = Correlation.OfRows(channels);
        List<int[]> earlier = [];
        int[][] groups;
        do
        {
            earlier.Add(representatives);
            groups = Groups.Around(representatives, correlation);
            representatives = [.. groups.Select(users => LeastCorrelatedWithOthers(users, correlation))];
        } while (!earlier.Exists(round => round.SequenceEqual(representatives))); // The rounds can cycle without ever settling.

        double[] strength = channels.RowPowers();
        return Groups.StrongestFirst(groups, (user, _) => strength[user]);
    }

    private static int LeastCorrelatedWithOthers(int[] users, Matrix<double> correlation)
    {
        int[] others = [.. Enumerable.Range(0, correlation.RowCount).Except(users)];
        return users.MinBy(user => others.Sum(other => correlation[user, other]));
    }
}
