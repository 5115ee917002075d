using Noma.Core.Solvers.Gradient;

namespace Noma.Core.Solvers.Splitting;

/// <summary>A local search over who has a private stream and who cancels the common one, then over starts.</summary>
internal sealed class RoleSearch(SplitBeams beams, Problem problem, int maxTrials, RandomStream random)
{
    /// <summary>Random starts go to so many of the best roles with a common stream, in turn.</summary>
    private const int RolesToRestart = 3;
    private const int MaxRestarts = 12;

    private readonly int _streams = problem.RfChains;
    private readonly UnitChannels _channels = beams.Guess;
    private readonly List<SplitTrial> _trials = [];
    private readonly HashSet<string> _seen = [];

    private SplitTrial Best => _trials.MaxBy(trial => trial.Score)!;

    /// <summary>The trials, the best first.</summary>
    public SplitTrial[] Run(CancellationToken cancel)
    {
        foreach (SplitRoles? roles in FirstRoles())
        {
            Try(roles, cancel);
            Try(WithOtherSic(roles), cancel);
        }

        while (Improves(Best, cancel)) { }

        SplitRoles[] best =
        [
            .. Ranked().Select(trial => trial.Roles).Where(roles => roles.Decoders.Length > 1).Take(RolesToRestart),
        ];
        for (int restart = 0; restart < MaxRestarts && best.Length > 0 && _trials.Count < maxTrials; restart++)
        {
            _trials.Add(beams.Start(best[restart % best.Length], random, cancel));
        }

        return Ranked();
    }

    private SplitTrial[] Ranked() => [.. _trials.OrderByDescending(trial => trial.Score)];

    private bool Improves(SplitTrial centre, CancellationToken cancel) =>
        Neighbours(centre.Roles)
            .Select(roles => roles is null ? null : roles with { AvoidsSic = centre.Roles.AvoidsSic })
            .Prepend(WithOtherSic(centre.Roles))
            .TakeWhile(_ => _trials.Count < maxTrials)
            .Any(roles => Try(roles, cancel) > centre.Score);

    /// <summary>Returns the score, or null if the roles were not tried.</summary>
    private double? Try(SplitRoles? roles, CancellationToken cancel)
    {
        if (roles is null || _trials.Count >= maxTrials || !_seen.Add(roles.Key))
        {
            return null;
        }

        _trials.Add(beams.Start(roles, random: null, cancel));
        return _trials[^1].Score;
    }

    /// <summary>
    /// Private streams go to the strongest users, who make the most of them, or to the weakest, who would hold the
    /// common stream back. None of them cancels it, only the last, or all.
    /// </summary>
    private IEnumerable<SplitRoles?> FirstRoles()
    {
        int[] beamOf = InitialGrouping.Heads(_channels, beams.Span, _streams);
        int[] strongest = [.. Enumerable.Range(0, _streams).Select(m => Array.IndexOf(beamOf, m))];
        yield return RolesOf(strongest, _ => false);
        yield return RolesOf(strongest, m => m == _streams - 1);
        yield return RolesOf(strongest, _ => true);
        yield return RolesOf(strongest, m => m == 0);

        int[] weakest =
        [
            .. Enumerable.Range(0, _channels.Users).Where(HasNeeds).OrderByDescending(k => _channels.Noise[k]),
        ];
        if (weakest.Length > _streams)
        {
            yield return RolesOf(weakest[.._streams], m => m == _streams - 1);
            yield return RolesOf(weakest[.._streams], _ => true);
        }
    }

    /// <summary>One head starts or stops cancelling; two swap that; another user takes a head's place.</summary>
    private IEnumerable<SplitRoles?> Neighbours(SplitRoles roles)
    {
        for (int changed = 0; changed < _streams; changed++)
        {
            yield return RolesOf(roles.Heads, m => roles.Cancels[m] ^ (m == changed));
        }

        int[] others = [.. _channels.Reachable().Except(roles.Heads)];
        int choices = others.Length + _streams;
        foreach (int move in random.Distinct(_streams * choices, _streams * choices))
        {
            (int changed, int choice) = Math.DivRem(move, choices);
            int[] heads = [.. roles.Heads];
            if (choice < _streams)
            {
                (heads[changed], heads[choice]) = (heads[choice], heads[changed]);
            }
            else
            {
                heads[changed] = others[choice - _streams];
            }

            yield return RolesOf(heads, m => roles.Cancels[m]);
        }
    }

    /// <summary>Null if the common stream has users but no beam to ride on, or serves only a head.</summary>
    private SplitRoles? RolesOf(int[] heads, Func<int, bool> cancels)
    {
        SplitRoles roles = new(
            heads,
            [.. heads.Select((k, m) => cancels(m) && _channels.HasChannel(k))],
            [.. Enumerable.Range(0, _channels.Users).Except(heads).Where(HasNeeds)]
        );
        bool isStranded = roles.CommonOnly.Length > 0 && !roles.Cancels.Contains(true);
        return isStranded || roles.Decoders.Length == 1 ? null : roles;
    }

    /// <summary>A residual caps the SINR after SIC, so a head may do better with the common stream alone.</summary>
    private SplitRoles? WithOtherSic(SplitRoles? roles) =>
        problem.SicResidual > 0 && roles?.Decoders.Length > 0 ? roles with { AvoidsSic = !roles.AvoidsSic } : null;

    private bool HasNeeds(int k) => _channels.MinSinr[k] > 0 && _channels.HasChannel(k);
}
