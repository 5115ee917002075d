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
    private readonly List<(long Series, IReadOnlyList<Prediction> Rows)> _unstoredPredictions = [];
    private int _unstoredRows;
    private long _solvesLeft;
    private bool _hasHinted;
    private string? _hint;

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
                Link(series, cell.Series, point);
            }

            if (plan.PredictorAt[point] is { } predictor)
            {
                Link(predictor.OfDraws, study.Predictors[point].OfDraws, point);
                Link(predictor.OfBlocks, study.Predictors[point].OfBlocks, point);
            }
        }

        _ledger = new WorkLedger([.. plan.Series.Zip(_storedAs, Stored)]);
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
    public bool IsCommitFull => _unstoredRows >= OutcomesPerCommit;

    /// <summary>The solves wanted so far. With a target, it grows as points turn out to need more.</summary>
    public long Total { get; private set; }

    public long Done => Total - _solvesLeft;

    /// <summary>The predictor's draws are no solves, and are counted apart.</summary>
    public long PredictorDrawsLeft { get; private set; }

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
        if (outcomes.Count > 0 && Complete(worker, series, outcomes[0].Realization, outcomes.Count, time))
        {
            _unstored.Add((_storedAs[series], outcomes));
        }
    }

    /// <summary>The same for the predictor's work.</summary>
    public void Record(string worker, int series, IReadOnlyList<Prediction> predictions, BatchTime time)
    {
        if (predictions.Count > 0 && Complete(worker, series, predictions[0].Block, predictions.Count, time))
        {
            _unstoredPredictions.Add((_storedAs[series], predictions));
        }
    }

    /// <summary>Gives, once, the word that control variates would save time, as soon as a point shows it.</summary>
    public string? TakeHint() => Interlocked.Exchange(ref _hint, null);

    /// <summary>Stores all recorded batches, and returns the points that finish.</summary>
    public IReadOnlyList<FinishedPoint> Commit()
    {
        long allowance = OutcomesPerCommit + _unstoredRows;
        if (_unstored.Count > 0)
        {
            _store.Add(_unstored);
            _unstored.Clear();
        }

        if (_unstoredPredictions.Count > 0)
        {
            _store.Add(_unstoredPredictions);
            _unstoredPredictions.Clear();
        }

        _unstoredRows = 0;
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

    private void Link(int series, long storedAs, int point)
    {
        _storedAs[series] = storedAs;
        _pointsOfSeries[series].Add(point);
    }

    private RealizationSet Stored(Series series, long storedAs) =>
        series.IsPrediction ? _store.StoredBlocks(storedAs) : _store.StoredRealizations(storedAs);

    /// <summary>False for work that was never asked for.</summary>
    private bool Complete(string worker, int series, int start, int count, BatchTime time)
    {
        RealizationRange range = new(start, start + count);
        if (!_ledger.IsWanted(series, range))
        {
            return false;
        }

        _unstoredRows += count;
        _pointsToTally.UnionWith(_pointsOfSeries[series]);
        _batchSizer.Measure(worker, series, count, time);
        AddRemaining(series, -_ledger.Complete(series, range));
        return true;
    }

    private void Want(int point)
    {
        PointTally tally = _openPoints[point];
        foreach (int series in Plan.SeriesAt[point])
        {
            long before = _ledger.Total;
            AddRemaining(series, _ledger.Want(series, tally.Wanted));
            Total += _ledger.Total - before;
        }

        if (Plan.PredictorAt[point] is { } predictor && tally.Control is { } control)
        {
            AddRemaining(predictor.OfDraws, _ledger.Want(predictor.OfDraws, control.DrawsWanted));
            AddRemaining(predictor.OfBlocks, _ledger.Want(predictor.OfBlocks, control.BlocksWanted));
        }
    }

    private void AddRemaining(int series, int count)
    {
        _batchSizer.AddRemaining(series, count);
        if (Plan.Series[series].IsPrediction)
        {
            PredictorDrawsLeft += (long)count * Plan.Series[series].BlockSize;
        }
        else
        {
            _solvesLeft += count;
        }
    }

    private void LookForHint(int point, PointTally tally)
    {
        if (!_hasHinted)
        {
            string label = Plan.Points[point].Label;
            _hint = ControlCaution.Hint([tally.Control?.TimeShareIfOn()], label.Length > 0 ? $" at {label}" : "");
            _hasHinted = _hint is not null;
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

            LookForHint(point, tally);
            Want(point);
        }
    }
}
