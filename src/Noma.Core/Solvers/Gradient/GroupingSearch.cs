namespace Noma.Core.Solvers.Gradient;

/// <summary>
/// Best-first search over groupings: it always tries the next neighbour of the best one that has any left.
/// That is a local search where there are many groupings, and visits them all where there are few.
/// </summary>
internal static class GroupingSearch
{
    /// <summary>The groupings tried, the best first.</summary>
    public static IReadOnlyList<Trial> Run(FreeBeams free, int maxTrials, RandomStream random, CancellationToken cancel)
    {
        (UnitChannels channels, int beams) = (free.Loss.Floors.Channels, free.Count);
        int[] strongestFirst = [.. Enumerable.Range(0, channels.Users).OrderBy(k => channels.Noise[k])];
        List<Trial> trials = [];
        HashSet<CanonicalGrouping> seen = [];
        PriorityQueue<IEnumerator<CanonicalGrouping?>, (double, int)> open = new();
        Try(
            new CanonicalGrouping(
                FirstGrouping.Choose(channels, free.Span, beams),
                beams,
                strongestFirst,
                channels.MinSinr
            )
        );
        while (trials.Count < maxTrials && open.TryPeek(out IEnumerator<CanonicalGrouping?>? neighbours, out _))
        {
            if (neighbours.MoveNext())
            {
                Try(neighbours.Current);
            }
            else
            {
                open.Dequeue();
            }
        }

        return [.. trials.OrderByDescending(trial => trial.Merit)];

        void Try(CanonicalGrouping? grouping)
        {
            if (grouping is not null && seen.Add(grouping))
            {
                int[][] groups = grouping.Groups();
                free.Start(groups, cancel: cancel);
                double merit = free.Descend(Effort.Glance, cancel);
                open.Enqueue(
                    Neighbours(grouping, channels.Users, beams, random).GetEnumerator(),
                    (-merit, trials.Count)
                );
                trials.Add(new Trial(groups, [.. free.Position], merit));
            }
        }
    }

    private static IEnumerable<CanonicalGrouping?> Neighbours(
        CanonicalGrouping grouping,
        int users,
        int beams,
        RandomStream random
    )
    {
        foreach (int move in random.Distinct(users * (beams + 1), users * (beams + 1)))
        {
            yield return grouping.Move(move % users, move / users - 1);
        }

        foreach (int pair in random.Distinct(users * users, users * users))
        {
            yield return pair % users < pair / users ? grouping.Swap(pair % users, pair / users) : null;
        }
    }

    /// <summary>A grouping with the position and the merit that its <see cref="FreeBeams"/> reached.</summary>
    public sealed record Trial(int[][] Groups, double[] Position, double Merit);
}
