namespace Noma.Core.Solvers.Scheduling;

/// <summary>Column generation on the <see cref="SlotModel"/>: it finds which sets are worth building.</summary>
internal sealed class SchedulePlanner(Demands demands, SlotModel model, SetSearch sets, MarginSearch margins)
{
    /// <summary>The model is no more accurate than this.</summary>
    private const double MinLead = 3e-4;
    private const double Smoothing = 0.2;
    private const int MarginMoves = 8;

    private readonly TimeSharing _sharing = new(demands, margins);

    /// <summary>A schedule of plans, without beams. At least one user must be reachable.</summary>
    public Schedule Run(ScheduleLimits limits, CancellationToken cancel)
    {
        // Each user alone, and all in turns, so that everyone is served however short the search is.
        int[] users = demands.Reachable;
        int[][] starts = [.. users.Chunk(1), .. users.Chunk(demands.Problem.RfChains)];
        foreach (SlotOption plan in starts.Select(set => model.Plan(set, _sharing.Prices)).OfType<SlotOption>())
        {
            _sharing.Add(plan);
        }

        _sharing.Solve(cancel);
        int stages = margins.IsNeeded ? MarginMoves : 1;
        for (int stage = 1; stage <= stages; stage++)
        {
            // Most of the search is at the first margins.
            double maxWork = limits.Work * (stages + stage) / (2 * stages);
            Generate(stage == 1 ? limits.Plans : limits.Plans / 4, maxWork, cancel);
            if (stage < stages)
            {
                _sharing.MoveMargins(cancel);
            }
        }

        return new Schedule(demands, _sharing.InUse);
    }

    /// <summary>Searches from the sets in use and from single users in turn, until none finds a better slot.</summary>
    private void Generate(int searches, double maxWork, CancellationToken cancel)
    {
        RatePrices smoothed = _sharing.Prices;
        int[] users = demands.Reachable;
        int misses = 0;
        int freshSeeds = 0;
        for (int search = 0; search < searches && misses < Math.Max(_sharing.InUse.Count + 4, users.Length); search++)
        {
            if (sets.Work + _sharing.Work > maxWork)
            {
                return;
            }

            int inUse = _sharing.InUse.Count;
            bool isFresh = search % 4 == 0 || misses >= inUse;
            int[] seed = isFresh
                ? [users[freshSeeds % users.Length]]
                : _sharing.InUse[(search - freshSeeds) % inUse].Option.Users;
            freshSeeds += isFresh ? 1 : 0;

            // The longer the smoothed prices find nothing, the closer they follow the true ones.
            smoothed = smoothed.Towards(_sharing.Prices, Math.Min(1, Smoothing * (1 + misses)));
            int[] found = sets.Improve(seed, smoothed, cancel);
            bool isBetter = Offer(model.Plan(found, smoothed)) || Offer(model.Plan(found, _sharing.Prices));
            misses = isBetter ? 0 : misses + 1;
            if (isBetter)
            {
                _sharing.Solve(cancel);
            }
        }
    }

    private bool Offer(SlotOption? plan)
    {
        if (plan is null || !(_sharing.Prices.Lead(_sharing.Prices.Worth(plan)) > MinLead))
        {
            return false;
        }

        _sharing.Add(plan);
        return true;
    }
}
