using Noma.Studies.Plans;
using Noma.Studies.Store;
using Noma.Studies.Summaries;

namespace Noma.Studies.Work;

/// <summary>A point that has just got its last outcome.</summary>
internal sealed record FinishedPoint(string Label, PointStatus Status, IReadOnlyList<SchemeSummary> Schemes);

/// <summary>A study in progress: hands out work, stores outcomes, and asks for more until each point stops.</summary>
internal sealed class StudyRun
{
    // Workers wait for as long as a commit takes, so each stores and tallies only about this many outcomes.
    private const int OutcomesPerCommit = 5000;

    private readonly ResultStore _store;
    private readonly WorkLedger _ledger;
    private readonly BatchSizer _batchSizer;
    private readonly long[] _storedAs;
    private readonly List<int>[] _pointsOfSeries;
    private readonly Dictionary<int, PointTally> _openPoints = [];
    private readonly SortedSet<int> _pointsToTally = [];
    private readonly List<(long Series, IReadOnlyList<Outcome> Outcomes)> _unstored = [];
    private int _unstoredOutcomes;

    public StudyRun(Plan plan, ResultStore store, StoredStudy study)
    {
        Plan = plan;
        _store = store;
        _batchSizer = new BatchSizer(plan.Series);
        _storedAs = new long[plan.Series.Count];
        _pointsOfSeries = [.. plan.Series.Select(_ => new List<int>())];
        foreach ((int point, int[] places) in plan.SeriesAt.Index())
        {
            foreach ((int series, Cell cell) in places.Zip(study.Cells[point]))
            {
                _storedAs[series] = cell.Series;
                _pointsOfSeries[series].Add(point);
            }
        }

        _ledger = new WorkLedger([.. _storedAs.Select(store.StoredRealizations)]);
        for (int point = 0; point < plan.Points.Count; point++)
        {
            _openPoints[point] = new PointTally(study, point);
            Want(point);
            long unlimited = long.MaxValue;
            Tally(point, ref unlimited);
        }
    }

    public Plan Plan { get; }

    public bool IsFinished => _openPoints.Count == 0;

    /// <summary>Whether <see cref="Commit"/> has something to do.</summary>
    public bool NeedsCommit => _pointsToTally.Count > 0;

    /// <summary>Whether a commit should wait for no more batches.</summary>
    public bool IsCommitFull => _unstoredOutcomes >= OutcomesPerCommit;

    /// <summary>The solves wanted so far. With a target, it grows as points turn out to need more.</summary>
    public long Total => _ledger.Total;

    public long Done => _ledger.Total - _ledger.Remaining;

    public double? SecondsOfWork => _batchSizer.SecondsOfWork;

    /// <summary>At most half of an even share, so that batches shrink and all workers finish together.</summary>
    public Lease? Assign(string worker, int workers, TimeSpan now) =>
        _ledger.Take(worker, now, series => _batchSizer.Terms(worker, series, _ledger.Remaining / (2L * workers)));

    /// <inheritdoc cref="BatchSizer.TimeLimit"/>
    public TimeSpan TimeLimit(string worker) => _batchSizer.TimeLimit(worker);

    /// <summary>Counts outcomes as done, each only once. <see cref="Commit"/> stores them.</summary>
    /// <param name="worker">Who solved them.</param>
    /// <param name="series">The place in the plan.</param>
    /// <param name="outcomes">Consecutive, in order of realization.</param>
    /// <param name="time">What they took.</param>
    public void Record(string worker, int series, IReadOnlyList<Outcome> outcomes, BatchTime time)
    {
        if (outcomes.Count == 0)
        {
            return;
        }

        RealizationRange range = new(outcomes[0].Realization, outcomes[0].Realization + outcomes.Count);
        if (!_ledger.IsWanted(series, range))
        {
            return;
        }

        _unstored.Add((_storedAs[series], outcomes));
        _unstoredOutcomes += outcomes.Count;
        _pointsToTally.UnionWith(_pointsOfSeries[series]);
        _batchSizer.Measure(worker, series, outcomes.Count, time);
        int fresh = _ledger.Complete(series, range);
        _batchSizer.AddRemaining(series, -fresh);
    }

    /// <summary>Stores all recorded batches in one transaction, and returns the points that finish.</summary>
    public IReadOnlyList<FinishedPoint> Commit()
    {
        long allowance = OutcomesPerCommit + _unstoredOutcomes;
        if (_unstored.Count > 0)
        {
            _store.Add(_unstored);
            _unstored.Clear();
            _unstoredOutcomes = 0;
        }

        List<FinishedPoint> finished = [];
        while (_pointsToTally.Count > 0 && allowance > 0)
        {
            int point = _pointsToTally.Min;
            if (Tally(point, ref allowance) is { } ended)
            {
                finished.Add(ended);
            }

            if (allowance > 0)
            {
                _pointsToTally.Remove(point);
            }
        }

        return finished;
    }

    /// <summary>Takes back the lease of a worker that is gone. Returns how many solves wait again.</summary>
    public int Dismiss(string worker)
    {
        _batchSizer.Forget(worker);
        return _ledger.Release(worker);
    }

    private void Want(int point)
    {
        foreach (int series in Plan.SeriesAt[point])
        {
            int added = _ledger.Want(series, _openPoints[point].Wanted);
            _batchSizer.AddRemaining(series, added);
        }
    }

    /// <summary>Tallies what is stored without a gap, so that no long read is left for the end of a point.</summary>
    /// <param name="point">The place in the plan.</param>
    /// <param name="allowance">How many outcomes may still be read.</param>
    private FinishedPoint? Tally(int point, ref long allowance)
    {
        if (!_openPoints.TryGetValue(point, out PointTally? tally))
        {
            return null;
        }

        int[] done = [.. Plan.SeriesAt[point].Select(_ledger.DoneInOrder)];
        while (true)
        {
            allowance -= tally.Read(_store, done, allowance);
            if (!tally.HasReadWanted)
            {
                return null;
            }

            if (!tally.WantsMore())
            {
                _openPoints.Remove(point);
                return new FinishedPoint(Plan.Points[point].Label, tally.Status, tally.Summaries());
            }

            Want(point);
        }
    }
}
