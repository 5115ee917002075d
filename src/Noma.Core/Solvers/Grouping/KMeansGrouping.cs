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
        double[,] correlation = Correlation.OfRows(channels);

        // The paper stops when the representatives repeat the last round's. They can also cycle, so any repeat stops.
        List<int[]> earlier = [];
        int[][] groups;
        do
        {
            earlier.Add(representatives);
            groups = Groups.Around(representatives, correlation);
            representatives = Array.ConvertAll(groups, users => Representative(users, correlation));
        } while (!earlier.Exists(round => round.SequenceEqual(representatives)));

        double[] channelGain = channels.RowPowers();
        return Groups.StrongestFirst(groups, (user, _) => channelGain[user]);
    }

    /// <summary>
    /// The paper's equation "representative": the user whose correlations with the other groups' users have the lowest
    /// sum.
    /// </summary>
    private static int Representative(int[] users, double[,] correlation)
    {
        bool[] isMember = new bool[correlation.GetLength(0)];
        foreach (int user in users)
        {
            isMember[user] = true;
        }

        int representative = users[0];
        double lowestSum = double.PositiveInfinity;
        foreach (int user in users)
        {
            double sum = 0;
            for (int other = 0; other < isMember.Length; other++)
            {
                sum += isMember[other] ? 0 : correlation[user, other];
            }

            if (sum < lowestSum)
            {
                representative = user;
                lowestSum = sum;
            }
        }

        return representative;
    }
}
