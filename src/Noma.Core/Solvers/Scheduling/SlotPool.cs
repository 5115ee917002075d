namespace Noma.Core.Solvers.Scheduling;

/// <summary>The beams built so far, and the best schedule that their shares, powers and margins have given.</summary>
internal sealed class SlotPool(Demands demands, MarginSearch margins, ScheduleLimits limits)
{
    /// <summary>A smaller share of the objective is not worth another pass, round or slot.</summary>
    public const double MinProgress = 2e-5;

    /// <summary>A slot must lead by this share to enter the program.</summary>
    private const double MinLead = 1e-6;
    private const double Smoothing = 0.3;

    private readonly TimeSharing _sharing = new(demands, margins);

    /// <summary>The latest good beams for each set.</summary>
    private readonly List<BuiltSlot> _built = [];

    public Schedule Best { get; private set; } = new(demands, []);

    public RatePrices Prices => _sharing.Prices;

    /// <summary>The slots that have a share, as last solved.</summary>
    public IReadOnlyList<(SlotOption Option, double Share)> InUse => _sharing.InUse;

    /// <summary>Whether the program is still within its limit on work.</summary>
    public bool HasTime => _sharing.Work < limits.Work;

    /// <summary>Offers new beams. They replace their set's old ones if they are better at their own prices.</summary>
    public void Add(BuiltSlot? slot)
    {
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

    /// <summary>Fits the powers, the shares and the margins to the beams built so far.</summary>
    public void Balance(CancellationToken cancel)
    {
        Solve(cancel);
        if (margins.IsNeeded)
        {
            _sharing.MoveMargins(cancel);
            Solve(cancel);
        }

        RatePrices smoothed = Prices;
        for (int pass = 0; pass < limits.PowerPasses && HasTime; pass++)
        {
            smoothed = smoothed.Towards(Prices, Smoothing);
            if (!OfferPowers(smoothed) && !OfferPowers(Prices))
            {
                return;
            }

            Solve(cancel);
        }
    }

    /// <summary>Shares the time anew.</summary>
    public void Solve(CancellationToken cancel)
    {
        _sharing.Solve(cancel);
        Schedule schedule = new(demands, _sharing.InUse);
        if (schedule.Score >= Best.Score)
        {
            Best = schedule;
        }
    }

    /// <summary>
    /// The program reaches a set's best powers by mixing slots around them. Rates are concave in the powers where
    /// streams hardly interfere, so one slot at the mean powers does as well.
    /// </summary>
    public void Join(CancellationToken cancel)
    {
        (SlotOption Option, double Share)[] sets = [.. Schedule.BySet(Best.Slots)];
        if (sets.Length == Best.Slots.Count)
        {
            return;
        }

        TimeSharing joined = new(demands, margins);
        foreach ((SlotOption longest, double share) in sets)
        {
            double[] power = new double[longest.Users.Length];
            foreach ((SlotOption option, double part) in Best.Slots.Where(slot => slot.Option.Key == longest.Key))
            {
                power = [.. power.Zip(option.Power, (sum, own) => sum + own * part / share)];
            }

            joined.Add(longest.Beams!.With(power));
        }

        joined.Solve(cancel);
        Schedule schedule = new(demands, joined.InUse);
        if (schedule.Score >= Best.Score - MinProgress * Math.Abs(Best.Score))
        {
            Best = schedule;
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
}
