using Noma.Studies.Plans;
using Noma.Studies.Store;
using Noma.Studies.Summaries;

namespace Noma.Studies.Work;

/// <summary>A point that has just got its last outcome.</summary>
internal sealed record FinishedPoint(string Label, PointStatus Status, IReadOnlyList<SchemeSummary> Schemes);

/// <summary>A study in progress: hands out work, stores outcomes, and asks for more until each point stops.</summary>
internal sealed class StudyRun
{
    private readonly ResultStore _store;
    private readonly WorkLedger _ledger;
    private readonly BatchSizer _batchSizer;
    private readonly long[] _storedAs;
    private readonly List<int>[] _pointsOfSeries;
    private readonly Dictionary<int, PointTally> _openPoints = [];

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
            Advance(point);
        }
    }

    public Plan Plan { get; }

    public bool IsFinished => _openPoints.Count == 0;

    /// <summary>The solves wanted so far. With a target, it grows as points turn out to need more.</summary>
    public long Total => _ledger.Total;

    public long Done => _ledger.Total - _ledger.Remaining;

    public double? SecondsOfWork => _batchSizer.SecondsOfWork;

    /// <summary>At most half of an even share, so that batches shrink and all workers finish together.</summary>
    public Lease? Assign(string worker, int workers, TimeSpan now) =>
        _ledger.Take(worker, now, series => _batchSizer.Terms(worker, series, _ledger.Remaining / (2L * workers)));

    /// <summary>Stores outcomes, each once however often it arrives, and returns the points that they finish.</summary>
    /// <param name="worker">Who solved them.</param>
    /// <param name="series">The place in the plan.</param>
    /// <param name="outcomes">Consecutive, in order of realization.</param>
    /// <param name="roundTrip">The time since they were assigned. Sending channels can outlast solving.</param>
    public IReadOnlyList<FinishedPoint> Record(
        string worker,
        int series,
        IReadOnlyList<Outcome> outcomes,
        TimeSpan roundTrip = default
    )
    {
        if (outcomes.Count == 0)
        {
            return [];
        }

        RealizationRange range = new(outcomes[0].Realization, outcomes[0].Realization + outcomes.Count);
        if (!_ledger.IsWanted(series, range))
        {
            return [];
        }

        _store.Add(_storedAs[series], outcomes);
        double seconds = Math.Max(outcomes.Sum(outcome => outcome.Seconds), roundTrip.TotalSeconds);
        _batchSizer.Measure(worker, series, outcomes.Count, seconds);
        int fresh = _ledger.Complete(series, range);
        _batchSizer.AddRemaining(series, -fresh);
        return [.. _pointsOfSeries[series].Select(Advance).OfType<FinishedPoint>()];
    }

    /// <summary>Takes back the lease of a worker that is gone. Returns how many solves wait again.</summary>
    public int Dismiss(string worker)
    {
        _batchSizer.Forget(worker);
        return _ledger.Release(worker);
    }

    private FinishedPoint? Advance(int point)
    {
        while (_openPoints.TryGetValue(point, out PointTally? tally))
        {
            foreach (int series in Plan.SeriesAt[point])
            {
                int added = _ledger.Want(series, tally.Wanted);
                _batchSizer.AddRemaining(series, added);
            }

            if (!Plan.SeriesAt[point].All(series => _ledger.IsDone(series, tally.Wanted)))
            {
                break;
            }

            if (!tally.ReadWanted(_store))
            {
                _openPoints.Remove(point);
                return new FinishedPoint(Plan.Points[point].Label, tally.Status, tally.Summaries());
            }
        }

        return null;
    }
}
