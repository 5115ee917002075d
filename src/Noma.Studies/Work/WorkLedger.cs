namespace Noma.Studies.Work;

/// <summary>Work that a worker holds.</summary>
/// <param name="Series">The place in the plan.</param>
/// <param name="Range">Its realizations.</param>
/// <param name="Patience">How long it may take before an idle worker gets a copy.</param>
/// <param name="CopiedFrom">The worker that was overdue with it, if it is a copy.</param>
internal sealed record Lease(int Series, RealizationRange Range, TimeSpan Patience, string? CopiedFrom = null);

/// <summary>
/// Which realizations are waiting, leased or done. A worker holds one lease at a time. A slow solve cannot be told
/// from a hung one, so no lease is ever cut off: an overdue one is copied to a worker with nothing else to do, and the
/// first answer counts.
/// </summary>
internal sealed class WorkLedger(IReadOnlyList<RealizationSet> done)
{
    private readonly RealizationSet[] _waiting = [.. done.Select(_ => new RealizationSet())];
    private readonly int[] _wanted = new int[done.Count];
    private readonly SortedSet<int> _seriesWaiting = [];

    // A lease leaves this when it is copied: from then on the copy answers for the work.
    private readonly Dictionary<string, Holding> _held = [];
    private readonly SortedSet<Holding> _byDue = new(Comparer<Holding>.Create(Holding.CompareDue));

    public long Total { get; private set; }

    public long Remaining { get; private set; }

    /// <summary>Asks for the first realizations of a series. Returns how many that adds to the work.</summary>
    public int Want(int series, int count)
    {
        RealizationRange added = new(_wanted[series], Math.Max(count, _wanted[series]));
        _wanted[series] = added.End;
        int missing = Queue(series, added);
        Total += added.Count;
        Remaining += missing;
        return missing;
    }

    /// <summary>How many of a series' realizations are done, up to the first that is not.</summary>
    public int DoneInOrder(int series) => done[series].LeadingCount;

    public bool IsWanted(int series, RealizationRange range) =>
        (uint)series < _wanted.Length && range.Start >= 0 && range.End >= range.Start && range.End <= _wanted[series];

    /// <summary>The next work for a worker that holds none, or null if there is none for now.</summary>
    /// <param name="worker">Who asks.</param>
    /// <param name="now">Any steady clock.</param>
    /// <param name="terms">The batch size and patience for this worker on a series.</param>
    public Lease? Take(string worker, TimeSpan now, Func<int, (int Size, TimeSpan Patience)> terms)
    {
        Release(worker);
        Lease? lease = _seriesWaiting.Count > 0 ? TakeWaiting(terms) : CopyOverdue(now, terms);
        if (lease is not null)
        {
            Holding holding = new(worker, lease, Due: now + lease.Patience);
            _held[worker] = holding;
            _byDue.Add(holding);
        }

        return lease;
    }

    /// <summary>Marks work as done, whoever holds it now. Returns how many of the realizations were new.</summary>
    public int Complete(int series, RealizationRange range)
    {
        int fresh = done[series].Gaps(range).Sum(gap => gap.Count);
        done[series].Add(range);
        Unqueue(series, range);
        Remaining -= fresh;
        return fresh;
    }

    /// <summary>Puts what is not done of a worker's lease back. Returns how many realizations that is.</summary>
    public int Release(string worker)
    {
        if (!_held.Remove(worker, out Holding? holding))
        {
            return 0;
        }

        _byDue.Remove(holding);
        return Queue(holding.Lease.Series, holding.Lease.Range);
    }

    private Lease TakeWaiting(Func<int, (int Size, TimeSpan Patience)> terms)
    {
        int series = _seriesWaiting.Min;
        (int size, TimeSpan patience) = terms(series);
        RealizationRange first = _waiting[series].First!.Value;
        RealizationRange taken = first with { End = first.Start + Math.Min(size, first.Count) };
        Unqueue(series, taken);
        return new Lease(series, taken, patience);
    }

    private Lease? CopyOverdue(TimeSpan now, Func<int, (int Size, TimeSpan Patience)> terms)
    {
        while (_byDue.Min is { } overdue && overdue.Due < now)
        {
            if (Release(overdue.Worker) > 0)
            {
                // Doubling keeps a solve that takes minutes from drawing in every idle worker.
                Lease copy = TakeWaiting(terms);
                TimeSpan doubled = overdue.Lease.Patience * 2;
                TimeSpan patience = copy.Patience > doubled ? copy.Patience : doubled;
                return copy with { Patience = patience, CopiedFrom = overdue.Worker };
            }
        }

        return null;
    }

    private int Queue(int series, RealizationRange range)
    {
        int count = 0;
        foreach (RealizationRange gap in done[series].Gaps(range))
        {
            _waiting[series].Add(gap);
            _seriesWaiting.Add(series);
            count += gap.Count;
        }

        return count;
    }

    private void Unqueue(int series, RealizationRange range)
    {
        _waiting[series].Remove(range);
        if (_waiting[series].First is null)
        {
            _seriesWaiting.Remove(series);
        }
    }

    private sealed record Holding(string Worker, Lease Lease, TimeSpan Due)
    {
        public static int CompareDue(Holding a, Holding b) =>
            a.Due == b.Due ? string.CompareOrdinal(a.Worker, b.Worker) : a.Due.CompareTo(b.Due);
    }
}
