namespace Noma.Core.Solvers.Gradient;

/// <summary>
/// Best-first search over groupings: it always tries the next neighbour of the best one that has any left.
/// That is a local search where there are many groupings, and visits them all where there are few.
/// </summary>
internal static class GroupingSearch
{
    /// <summary>The groupings tried, the best first. Each start gives each user's beam.</summary>
    public static IReadOnlyList<Trial> Run(
        UnconstrainedBeams beams,
        IEnumerable<int[]> starts,
        int maxTrials,
        RandomStream random,
        CancellationToken cancel
    )
    {
        UnitChannels channels = beams.Channels;
        List<Trial> trials = [];
        HashSet<CanonicalGrouping> seen = [];

        // The neighbours still to try of each trial. The highest score comes first, and of equal ones the earliest.
        PriorityQueue<IEnumerator<CanonicalGrouping?>, (double NegativeScore, int Trial)> open = new();

        int[] strongestFirst = [.. Enumerable.Range(0, channels.Users).OrderBy(k => channels.Noise[k])];
        foreach (int[] beamOf in starts)
        {
            Try(new CanonicalGrouping(beamOf, beams.Count, strongestFirst, channels.MinSinr));
        }

        while (trials.Count < maxTrials && open.Count > 0)
        {
            IEnumerator<CanonicalGrouping?> neighbours = open.Peek();
            if (neighbours.MoveNext())
            {
                Try(neighbours.Current);
            }
            else
            {
                open.Dequeue();
            }
        }

        return [.. trials.OrderByDescending(trial => trial.Score)];

        void Try(CanonicalGrouping? grouping)
        {
            if (grouping is null || !seen.Add(grouping))
            {
                return;
            }

            int[][] groups = grouping.Groups();
            beams.Start(groups, cancel: cancel);
            double score = beams.Descend(DescentSettings.Screening, cancel);
            IEnumerable<CanonicalGrouping?> neighbours = Neighbours(grouping, channels.Users, beams.Count, random);
            open.Enqueue(neighbours.GetEnumerator(), (-score, trials.Count));
            trials.Add(new Trial(groups, [.. beams.Position], score));
        }
    }

    /// <summary>
    /// Every move of one user, then every swap of two, each in random order. Null stands for one that is not allowed.
    /// </summary>
    private static IEnumerable<CanonicalGrouping?> Neighbours(
        CanonicalGrouping grouping,
        int users,
        int beams,
        RandomStream random
    )
    {
        int moves = users * (beams + 1);
        foreach (int move in random.Distinct(moves, moves))
        {
            // Beam −1 is CanonicalGrouping.Unserved.
            int user = move % users;
            int beam = move / users - 1;
            yield return grouping.Move(user, beam);
        }

        int pairs = users * users;
        foreach (int pair in random.Distinct(pairs, pairs))
        {
            int user = pair % users;
            int other = pair / users;
            if (user < other)
            {
                yield return grouping.Swap(user, other);
            }
        }
    }

    /// <summary>
    /// A grouping, with the position and the score that its <see cref="UnconstrainedBeams"/> reached.
    /// </summary>
    public sealed record Trial(int[][] Groups, double[] Position, double Score);
}
