namespace Noma.Core.Solvers.Gradient;

/// <summary>
/// The search over groupings for many users. Each round ranks the moves, and tries the most promising. A trial starts
/// from the best beams so far and from their curvature, since a move changes both only a little.
/// </summary>
internal sealed class MoveSearch
{
    /// <summary>A round ends after so many moves that gained nothing.</summary>
    private const int MaxFailures = 6;

    /// <summary>The search ends after so many rounds in a row that gained nothing.</summary>
    private const int MaxIdleRounds = 2;

    /// <summary>A share of the score. Less than this may come from the further steps alone.</summary>
    private const double MinGain = 2e-5;

    private readonly UnconstrainedBeams _beams;
    private readonly AmplitudeModel _model;
    private readonly MoveRanking _ranking;
    private readonly List<GroupingSearch.Trial> _trials = [];
    private readonly HashSet<(int, int, int, int)> _failed = [];
    private GroupingSearch.Trial _best;

    /// <summary>The loss's own unknowns at the best trial.</summary>
    private double[] _bestUnknowns = [];

    private MoveSearch(UnconstrainedBeams beams, GroupingSearch.Trial start)
    {
        _beams = beams;
        _model = new AmplitudeModel(beams);
        _ranking = new MoveRanking(beams, _model);
        _best = start;
    }

    private static DescentSettings Settings => DescentSettings.Coarse.WithMaxSteps(10);

    /// <summary>The groupings tried, the best first. It follows the starts in turn, while moves are left.</summary>
    public static IReadOnlyList<GroupingSearch.Trial> Run(
        UnconstrainedBeams beams,
        IEnumerable<GroupingSearch.Trial> starts,
        int maxMoves,
        CancellationToken cancel
    )
    {
        List<GroupingSearch.Trial> trials = [];
        foreach (GroupingSearch.Trial start in starts.TakeWhile(_ => 2 * trials.Count < maxMoves))
        {
            trials.AddRange(new MoveSearch(beams, start).Follow(maxMoves - trials.Count, cancel));
        }

        return [.. trials.OrderByDescending(trial => trial.Score)];
    }

    private List<GroupingSearch.Trial> Follow(int maxMoves, CancellationToken cancel)
    {
        _beams.Resume(_best.Groups, _best.Position);
        Keep(Descend(DescentSettings.Coarse, cancel));
        int idleRounds = 0;
        while (_trials.Count <= maxMoves && idleRounds < MaxIdleRounds)
        {
            ReturnToBest(_best.Groups);
            Move[] moves = _ranking.Rank(Settings, cancel).Moves;
            _beams.UpdatesCurvature = true;
            idleRounds = TryInTurn(moves, maxMoves, cancel) ? 0 : idleRounds + 1;
            _beams.UpdatesCurvature = false;
        }

        return _trials;
    }

    /// <summary>A ranking does not hold for a second user who joins a group, or who leaves one.</summary>
    private static bool RepeatsChangeOfSize(int[][] ranked, int[][] moved) =>
        Enumerable.Range(0, ranked.Length).Any(m => Math.Abs(moved[m].Length - ranked[m].Length) > 1);

    /// <summary>Keeps every move that helps, and returns whether any did.</summary>
    private bool TryInTurn(Move[] moves, int maxMoves, CancellationToken cancel)
    {
        int[][] ranked = _best.Groups;
        HashSet<int> movedUsers = [];
        int failures = 0;
        foreach (Move move in moves)
        {
            if (_trials.Count > maxMoves || failures == MaxFailures)
            {
                break;
            }

            bool isStale =
                movedUsers.Contains(move.Placements[0].User) || movedUsers.Contains(move.Placements[^1].User);
            int[][]? groups = isStale || _failed.Contains(move.Key) ? null : move.Apply(_best.Groups);
            if (groups is null || RepeatsChangeOfSize(ranked, groups))
            {
                continue;
            }

            GroupingSearch.Trial trial = Try(move, groups, cancel);
            if (trial.Score > _best.Score + MinGain * Math.Abs(_best.Score))
            {
                Keep(trial);
                movedUsers.Add(move.Placements[0].User);
                movedUsers.Add(move.Placements[^1].User);
            }
            else
            {
                _failed.Add(move.Key);
                failures++;
            }
        }

        return movedUsers.Count > 0;
    }

    private GroupingSearch.Trial Try(Move move, int[][] groups, CancellationToken cancel)
    {
        ReturnToBest(groups);

        // Steering towards one user disturbs the other, so two users take two passes.
        for (int pass = 0; pass < move.Placements.Length; pass++)
        {
            foreach (Placement placement in move.Placements)
            {
                for (int m = 0; m < _beams.Count; m++)
                {
                    _beams.Steer(m, placement.User, _model.Amplitude(placement, m));
                }
            }
        }

        return Descend(Settings, cancel);
    }

    private GroupingSearch.Trial Descend(DescentSettings settings, CancellationToken cancel)
    {
        double score = _beams.Descend(settings, cancel);
        _trials.Add(new GroupingSearch.Trial(_beams.Loss.Groups, [.. _beams.Position], score));
        return _trials[^1];
    }

    private void Keep(GroupingSearch.Trial trial)
    {
        _best = trial;
        _bestUnknowns = [.. _beams.Loss.Unknowns?.Values ?? []];
    }

    private void ReturnToBest(int[][] groups)
    {
        _beams.Resume(groups, _best.Position);
        _bestUnknowns.CopyTo(_beams.Loss.Unknowns?.Values ?? [], 0);
    }
}
