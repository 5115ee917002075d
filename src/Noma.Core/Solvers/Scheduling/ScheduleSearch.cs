namespace Noma.Core.Solvers.Scheduling;

/// <summary>
/// Chooses sets of users, time shares, beams and powers by column generation: a linear program shares the time among
/// the slots built so far, and its duals say which slot to build or refine next.
/// </summary>
internal sealed class ScheduleSearch
{
    /// <summary>A slot must lead by this share to enter the program.</summary>
    private const double MinLead = 1e-6;

    /// <summary>A smaller share of the objective is not worth another pass, round or slot.</summary>
    private const double MinProgress = 2e-5;

    /// <summary>A set may turn out better in hardware than another that the model puts this far ahead.</summary>
    private const double ModelError = 0.01;

    /// <summary>More descents can make up for this share of the minimum rates.</summary>
    private const double NearMiss = 0.01;

    private const double Smoothing = 0.3;

    private readonly Demands _demands;
    private readonly ScheduleLimits _limits;
    private readonly SlotModel _model;
    private readonly SetSearch _sets;
    private readonly MarginSearch _margins;
    private readonly SlotBuilder _builder;
    private readonly TimeSharing _sharing;

    /// <summary>The latest good beams for each set that was built.</summary>
    private readonly List<BuiltSlot> _built = [];

    // For each set, how often it was built and visited.
    private readonly Dictionary<ulong, int> _attempts = [];
    private readonly Dictionary<ulong, int> _visits = [];
    private Schedule _best;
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
        _sharing = new TimeSharing(demands, _margins);
        _best = new Schedule(demands, []);
    }

    private RatePrices Prices => _sharing.Prices;

    /// <summary>The best schedule found, feasible or not.</summary>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public Schedule Run(CancellationToken cancel)
    {
        Schedule planned = new SchedulePlanner(_demands, _model, _sets, _margins).Run(_limits, cancel);
        foreach ((SlotOption plan, _) in BySet(planned.Slots))
        {
            // Now and then a start leaves a user without a chain, and the descent switches their stream off.
            if (Build(plan, cancel)?.AsBuilt is not { } built || FallsShort(built, plan))
            {
                Build(plan, cancel);
            }
        }

        Balance(cancel);
        for (int round = 0; round < _limits.Rounds && _stalls < _limits.Stalls && CanDescend(planned); round++)
        {
            double before = _best.Score;
            BuildNewSet(seed: [], cancel);
            for (int visit = _sharing.InUse.Count; visit >= 0 && CanDescend(planned); visit--)
            {
                ImproveOneSlot(cancel);
            }

            Balance(cancel);
            _stalls = _best.Score - before > MinProgress * Math.Abs(before) ? 0 : _stalls + 1;
        }

        Join(cancel);
        return _best;
    }

    /// <summary>What is sent for a schedule that <see cref="Run"/> returned.</summary>
    public Transmission ToTransmission(Schedule schedule) =>
        new([.. schedule.Slots.Select(slot => _builder.ToSlot(slot.Option, slot.Share))]);

    /// <summary>Each set's longest slot, with the share of all its slots.</summary>
    private static IEnumerable<(SlotOption Option, double Share)> BySet(
        IEnumerable<(SlotOption Option, double Share)> slots
    ) =>
        slots
            .GroupBy(slot => slot.Option.Key)
            .Select(set => (set.MaxBy(slot => slot.Share).Option, set.Sum(slot => slot.Share)));

    /// <summary>An infeasible answer loses everything, so the search goes on while that looks avoidable.</summary>
    private bool CanDescend(Schedule planned)
    {
        bool isJustShort = _best.Score is < 0 and > -NearMiss || (_best.Score < 0 && planned.Score >= 0);
        int maxDescents = isJustShort ? 2 * Math.Max(_limits.Descents, planned.Slots.Count) : _limits.Descents;
        return _descents < maxDescents && _sharing.Work < _limits.Work;
    }

    private static bool FallsShort(SlotOption built, SlotOption plan) =>
        built.Cost.Zip(plan.Cost).Any(cost => Quantile.Rate(cost.First, 0) < Quantile.Rate(cost.Second, 0) / 2);

    private BuiltSlot? Build(SlotOption plan, CancellationToken cancel)
    {
        int attempt = _attempts.GetValueOrDefault(plan.Key);
        _attempts[plan.Key] = attempt + 1;
        BuiltSlot? slot = _builder.Build(plan, attempt, cancel);
        Keep(slot);
        return slot;
    }

    /// <summary>New beams take the place of their set's old ones if they are better at their own prices.</summary>
    private void Keep(BuiltSlot? slot)
    {
        _descents++;
        if (slot is null)
        {
            return;
        }

        RatePrices prices = slot.AsBuilt.Prices;
        int old = _built.FindIndex(other => other.AsBuilt.Key == slot.AsBuilt.Key);
        if (old < 0)
        {
            _built.Add(slot);
        }
        else if (prices.Worth(slot.AsBuilt) > prices.Worth(_built[old].For(prices)))
        {
            _built[old] = slot;
        }

        _sharing.Add(slot.AsBuilt);
    }

    /// <summary>
    /// Slots are visited in proportion to their shares.
    /// The visits take turns: a rival set, a longer descent, new phases.
    /// </summary>
    private void ImproveOneSlot(CancellationToken cancel)
    {
        if (_sharing.InUse.Count == 0)
        {
            return;
        }

        SlotOption slot = BySet(_sharing.InUse)
            .MaxBy(set => set.Share / (1 + _visits.GetValueOrDefault(set.Option.Key)))
            .Option;
        int visit = _visits.GetValueOrDefault(slot.Key);
        _visits[slot.Key] = visit + 1;
        if (visit % 3 == 0)
        {
            BuildNewSet(slot.Users, cancel);
            return;
        }

        if (visit % 3 == 2 && _model.Plan(slot.Users, Prices) is { } plan)
        {
            Build(plan, cancel);
        }
        else
        {
            Keep(_builder.Refine(slot.Beams!, Prices, cancel));
        }

        Solve(cancel);
    }

    /// <summary>Builds the best untried set near a given one, if the model rates it about as highly.</summary>
    private void BuildNewSet(int[] seed, CancellationToken cancel)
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

        double seedWorth = _model.Plan(seed, Prices) is { } known ? Prices.Worth(known) : Prices.OfTime;

        // A search that has stalled looks further afield.
        double allowance = ModelError * (1 + 5 * _stalls);
        if (Prices.Lead(Prices.Worth(plan)) > Math.Min(0, Prices.Lead(seedWorth)) - allowance)
        {
            Build(plan, cancel);
            Solve(cancel);
        }
    }

    /// <summary>Fits the powers, the shares and the margins to the beams built so far.</summary>
    private void Balance(CancellationToken cancel)
    {
        Solve(cancel);
        if (_margins.IsNeeded)
        {
            _sharing.MoveMargins(cancel);
            Solve(cancel);
        }

        RatePrices smoothed = Prices;
        for (int pass = 0; pass < _limits.PowerPasses && _sharing.Work < _limits.Work; pass++)
        {
            smoothed = smoothed.Towards(Prices, Smoothing);
            if (!OfferPowers(smoothed) && !OfferPowers(Prices))
            {
                return;
            }

            Solve(cancel);
        }
    }

    /// <summary>Offers all beams with powers for some prices. Returns whether that will help.</summary>
    private bool OfferPowers(RatePrices prices)
    {
        double maxLead = 0;
        foreach (BuiltSlot slot in _built)
        {
            SlotOption option = slot.For(prices);
            double lead = Prices.Lead(Prices.Worth(option));
            if (lead > MinLead)
            {
                _sharing.Add(option);
                maxLead = Math.Max(maxLead, lead);
            }
        }

        return maxLead > MinProgress;
    }

    private void Solve(CancellationToken cancel)
    {
        _sharing.Solve(cancel);
        Schedule schedule = new(_demands, _sharing.InUse);
        if (schedule.Score >= _best.Score)
        {
            _best = schedule;
        }
    }

    /// <summary>
    /// The program reaches a set's best powers by mixing slots around them. Rates are concave in the powers where
    /// streams hardly interfere, so one slot at the mean powers does as well.
    /// </summary>
    private void Join(CancellationToken cancel)
    {
        (SlotOption Option, double Share)[] sets = [.. BySet(_best.Slots)];
        if (sets.Length == _best.Slots.Count)
        {
            return;
        }

        TimeSharing joined = new(_demands, _margins);
        foreach ((SlotOption longest, double share) in sets)
        {
            double[] power = new double[longest.Users.Length];
            foreach ((SlotOption option, double part) in _best.Slots.Where(slot => slot.Option.Key == longest.Key))
            {
                power = [.. power.Zip(option.Power, (sum, own) => sum + own * part / share)];
            }

            joined.Add(longest.Beams!.With(power));
        }

        joined.Solve(cancel);
        Schedule schedule = new(_demands, joined.InUse);
        if (schedule.Score >= _best.Score - MinProgress * Math.Abs(_best.Score))
        {
            _best = schedule;
        }
    }
}
