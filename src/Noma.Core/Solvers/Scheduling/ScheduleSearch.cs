namespace Noma.Core.Solvers.Scheduling;

/// <summary>
/// Chooses sets of users, time shares, beams and powers by column generation: a linear program shares the time among
/// the slots built so far, and its duals say which slot to build or refine next.
/// </summary>
internal sealed class ScheduleSearch
{
    /// <summary>A set may turn out better in hardware than another that the model puts this far ahead.</summary>
    private const double ModelError = 0.01;

    /// <summary>More descents can make up for this share of the minimum rates.</summary>
    private const double NearMiss = 0.01;

    /// <summary>In each round, however few slots are in use.</summary>
    private const int MinVisits = 6;

    private readonly Demands _demands;
    private readonly ScheduleLimits _limits;
    private readonly SlotModel _model;
    private readonly SetSearch _sets;
    private readonly MarginSearch _margins;
    private readonly SlotBuilder _builder;
    private readonly SlotPool _pool;

    // For each set, how often it was built and visited.
    private readonly Dictionary<ulong, int> _attempts = [];
    private readonly Dictionary<ulong, int> _visits = [];
    private int _descents;

    /// <summary>The rounds in a row without progress.</summary>
    private int _stalls;

    /// <param name="demands">At least one user must be reachable.</param>
    /// <param name="random">For the starts of the phases.</param>
    public ScheduleSearch(Demands demands, RandomStream random)
    {
        _demands = demands;
        _limits = ScheduleLimits.For(demands.Problem.Network, demands.Problem.Users);
        _model = new SlotModel(demands);
        _sets = new SetSearch(demands, _model);
        _margins = new MarginSearch(demands);
        _builder = new SlotBuilder(demands, _limits, random);
        _pool = new SlotPool(demands, _margins, _limits);
    }

    private RatePrices Prices => _pool.Prices;

    /// <summary>The best schedule found, feasible or not.</summary>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public Schedule Run(CancellationToken cancel)
    {
        Schedule planned = new SchedulePlanner(_demands, _model, _sets, _margins).Run(_limits, cancel);
        foreach ((SlotOption plan, _) in Schedule.BySet(planned.Slots))
        {
            // Now and then a start leaves a user without a chain, and the descent switches their stream off.
            if (Build(plan, cancel)?.AsBuilt is not { } built || FallsShort(built, plan))
            {
                Build(plan, cancel);
            }
        }

        _pool.Balance(cancel);
        for (int round = 0; round < _limits.Rounds && _stalls < _limits.Stalls && CanDescend(planned); round++)
        {
            double before = _pool.Best.Score;
            BuildNewSet([_demands.Reachable[round % _demands.Reachable.Length]], Prices.OfTime, cancel);
            for (int visit = Math.Max(MinVisits, _pool.InUse.Count + 1); visit > 0 && CanDescend(planned); visit--)
            {
                ImproveOneSlot(cancel);
            }

            _pool.Balance(cancel);
            _stalls = _pool.Best.Score - before > SlotPool.MinProgress * Math.Abs(before) ? 0 : _stalls + 1;
        }

        _pool.Join(cancel);
        return _pool.Best;
    }

    /// <summary>What is sent for a schedule that <see cref="Run"/> returned.</summary>
    public Transmission ToTransmission(Schedule schedule) =>
        new([.. schedule.Slots.Select(slot => _builder.ToSlot(slot.Option, slot.Share))]);

    /// <summary>An infeasible answer loses everything, so the search goes on while that looks avoidable.</summary>
    private bool CanDescend(Schedule planned)
    {
        bool isJustShort = _pool.Best.Score is < 0 and > -NearMiss || (_pool.Best.Score < 0 && planned.Score >= 0);
        int maxDescents = isJustShort ? 2 * Math.Max(_limits.Descents, planned.Slots.Count) : _limits.Descents;
        return _descents < maxDescents && _pool.HasTime;
    }

    private static bool FallsShort(SlotOption built, SlotOption plan) =>
        built.Cost.Zip(plan.Cost).Any(cost => Quantile.Rate(cost.First, 0) < Quantile.Rate(cost.Second, 0) / 2);

    private BuiltSlot? Build(SlotOption plan, CancellationToken cancel)
    {
        int attempt = _attempts.GetValueOrDefault(plan.Key);
        _attempts[plan.Key] = attempt + 1;
        BuiltSlot? slot = _builder.Build(plan, attempt, cancel);
        _descents++;
        _pool.Add(slot);
        return slot;
    }

    /// <summary>
    /// Slots are visited in proportion to their shares.
    /// The visits take turns: a rival set, a longer descent, new phases.
    /// </summary>
    private void ImproveOneSlot(CancellationToken cancel)
    {
        if (_pool.InUse.Count == 0)
        {
            return;
        }

        SlotOption slot = Schedule
            .BySet(_pool.InUse)
            .MaxBy(set => set.Share / (1 + _visits.GetValueOrDefault(set.Option.Key)))
            .Option;
        int visit = _visits.GetValueOrDefault(slot.Key);
        _visits[slot.Key] = visit + 1;
        SlotOption? plan = _model.Plan(slot.Users, Prices);
        if (visit % 3 == 0)
        {
            BuildNewSet(slot.Users, Math.Min(Prices.OfTime, plan is null ? 0 : Prices.Worth(plan)), cancel);
            return;
        }

        if (visit % 3 == 2 && plan is not null)
        {
            Build(plan, cancel);
        }
        else
        {
            _descents++;
            _pool.Add(_builder.Refine(slot.Beams!, Prices, cancel));
        }

        _pool.Solve(cancel);
    }

    /// <summary>Builds the best untried set near a given one, if the model gives it about some worth.</summary>
    private void BuildNewSet(int[] seed, double worth, CancellationToken cancel)
    {
        int[] users = _sets.Improve(seed, Prices, cancel);
        if (_attempts.ContainsKey(SlotOption.KeyOf(users)))
        {
            users = _sets.BestNeighbour(users, Prices, _attempts.ContainsKey, cancel);
        }

        if (_model.Plan(users, Prices) is not { } plan)
        {
            return;
        }

        // A search that has stalled looks further afield.
        double allowance = ModelError * (1 + 5 * _stalls);
        if (Prices.Lead(Prices.Worth(plan)) > Prices.Lead(worth) - allowance)
        {
            Build(plan, cancel);
            _pool.Solve(cancel);
        }
    }
}
