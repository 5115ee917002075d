using Noma.Studies.Plans;
using Noma.Studies.Statistics;
using Noma.Studies.Store;
using Noma.Studies.Summaries;

namespace Noma.Studies.Work;

/// <summary>A point that has just got its last outcome.</summary>
internal sealed record FinishedPoint(string Label, PointStatus Status, IReadOnlyList<SchemeSummary> Schemes);

/// <summary>A study in progress: hands out work, stores outcomes, and asks for more until each point's rule stops it.</summary>
internal sealed class StudyRun
{
    private readonly ResultStore _store;
    private readonly WorkLedger _ledger;
    private readonly BatchSizer _batchSizer;
    private readonly StoppingRule _rule;
    private readonly long[] _storedAs;
    private readonly ILookup<int, int> _pointsOfSeries;
    private readonly Dictionary<int, PointTally> _openPoints = [];

    public StudyRun(Plan plan, ResultStore store, StoredStudy study)
    {
        (Plan, _store, _batchSizer, _rule) = (
            plan,
            store,
            new BatchSizer(plan.Series),
            new StoppingRule(plan.Experiment.Settings)
        );
        (int Series, int Point, long Id)[] cells =
        [
            .. plan.SeriesAt.SelectMany(
                (places, point) => places.Select((series, i) => (series, point, study.Cells[point][i].Series))
            ),
        ];
        _storedAs = [.. cells.DistinctBy(cell => cell.Series).OrderBy(cell => cell.Series).Select(cell => cell.Id)];
        _pointsOfSeries = cells.ToLookup(cell => cell.Series, cell => cell.Point);
        _ledger = new WorkLedger([.. _storedAs.Select(store.StoredRealizations)]);
        for (int point = 0; point < plan.Points.Count; point++)
        {
            _openPoints[point] = new PointTally(plan.Experiment.Schemes, study.Cells[point], _rule);
            Advance(point);
        }
    }

    public Plan Plan { get; }

    public bool IsFinished => _openPoints.Count == 0;

    /// <summary>The solves wanted so far. With a target, it grows as points turn out to need more.</summary>
    public long Total => _ledger.Total;

    public long Done => _ledger.Total - _ledger.Remaining;

    public double? SecondsOfWork => _batchSizer.SecondsOfWork;

    /// <summary>Half of an even share at most, so that batches shrink toward the end and all workers finish together.</summary>
    public Lease? Assign(string worker, int workers, TimeSpan now) =>
        _ledger.Take(worker, now, series => _batchSizer.Terms(worker, series, _ledger.Remaining / (2L * workers)));

    /// <summary>Stores consecutive outcomes, each once however often it arrives, and returns the points that they finish.</summary>
    /// <param name="worker">Who solved them.</param>
    /// <param name="series">The place in the plan.</param>
    /// <param name="outcomes">In order of realization.</param>
    /// <param name="roundTrip">How long ago they were assigned, if known. Sending channels can take longer than solving.</param>
    public IReadOnlyList<FinishedPoint> Record(
        string worker,
        int series,
        IReadOnlyList<Outcome> outcomes,
        TimeSpan roundTrip = default
    )
    {
        RealizationRange range =
            outcomes.Count == 0 ? default : new(outcomes[0].Realization, outcomes[0].Realization + outcomes.Count);
        if (range.Count == 0 || !_ledger.IsWanted(series, range))
        {
            return [];
        }

        _store.Add(_storedAs[series], outcomes);
        _batchSizer.Measure(
            worker,
            series,
            outcomes.Count,
            Math.Max(outcomes.Sum(outcome => outcome.Seconds), roundTrip.TotalSeconds)
        );
        _batchSizer.AddRemaining(series, -_ledger.Complete(series, range));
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
                _batchSizer.AddRemaining(series, _ledger.Want(series, tally.Wanted));
            }

            if (!Plan.SeriesAt[point].All(series => _ledger.IsDone(series, tally.Wanted)))
            {
                break;
            }

            if (!tally.ReadWanted(_store))
            {
                _openPoints.Remove(point);
                return new FinishedPoint(Plan.Points[point].Label, tally.Status, tally.Schemes);
            }
        }

        return null;
    }
}
