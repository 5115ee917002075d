using MathNet.Numerics.LinearAlgebra;
using Noma.Core.Schemes;
using Noma.Studies.Plans;
using Noma.Studies.Statistics;
using Noma.Studies.Store;
using Noma.Studies.Summaries;
using Noma.Studies.Work;

namespace Noma.Studies.Control;

/// <summary>
/// The predictor's part in one point. At each count it wants its values on a pilot of the solved draws; if they
/// promise a gain, on all of them; and at the count where the point is to stop, on many further draws.
/// With <c>control_variates</c> off, it has only the pilot, to tell what they would save.
/// </summary>
internal sealed class ControlVariates(PredictorPlan plan, IReadOnlyList<SchemeTally> tallies, StoppingRule rule)
{
    /// <summary>Their values are held while each scheme's outcomes are read.</summary>
    private const int DrawsAtOnce = 400;

    private readonly PredictorBudget _budget = new(plan.Cost);
    private Vector<double> _sumOfBlocks = Vector<double>.Build.Dense(Predictor.Values);
    private int _drawsRead;
    private int _blocksRead;
    private Allocation? _allocation;

    public int DrawsWanted { get; private set; }

    public int BlocksWanted { get; private set; }

    /// <summary>No result depends on the pilot of a run without control variates, so nothing waits for it.</summary>
    public bool HasReadWanted => !rule.IsControlled || (_drawsRead == DrawsWanted && _blocksRead == BlocksWanted);

    /// <summary>The point's count has become this.</summary>
    public void Begin(int count)
    {
        DrawsWanted = Math.Max(DrawsWanted, _allocation is null ? _budget.Pilot(count) : count);
        SharpenWith(null);
    }

    /// <summary>Reads on without a gap. Returns how many rows it went over.</summary>
    /// <param name="store">The outcomes and the predictions.</param>
    /// <param name="solved">How many realizations every scheme has, from 0 on.</param>
    /// <param name="limit">About the most to go over.</param>
    public long Read(IStoredDraws store, int solved, long limit)
    {
        int before = _drawsRead + _blocksRead;
        int end = _drawsRead + (int)Math.Min(Math.Min(DrawsWanted, solved) - _drawsRead, limit);
        while (ReadDraws(store, Math.Min(DrawsAtOnce, end - _drawsRead))) { }

        int blocks = (int)Math.Min(BlocksWanted - _blocksRead, limit);
        foreach (Vector<double> mean in Leading(store, plan.OfBlocks, _blocksRead, blocks))
        {
            _sumOfBlocks += mean;
            _blocksRead++;
        }

        return _drawsRead + _blocksRead - before;
    }

    /// <summary>Sharpens the tallies, if all that was wanted at this count is enough for that.</summary>
    public void Sharpen(int count)
    {
        int draws = _blocksRead * plan.BlockSize;
        bool isEnough = _drawsRead == count && draws > count;
        SharpenWith(isEnough ? new PredictorMean(draws, _sumOfBlocks / _blocksRead) : null);
    }

    /// <summary>Whether more of the predictor is wanted at this count, given the verdict on the point so far.</summary>
    public bool WantsMore(int count, PointStatus status)
    {
        if (!rule.IsControlled || status is PointStatus.TargetReached or PointStatus.AllInfeasible)
        {
            return false;
        }

        _allocation = Allocate(count, isLastCount: status != PointStatus.Unfinished);
        if (_allocation is null)
        {
            return false;
        }

        if (DrawsWanted < count)
        {
            DrawsWanted = count;
            return true;
        }

        int blocks = (int)Math.Ceiling((double)_allocation.PredictorDraws / plan.BlockSize);
        if (_allocation.Solves > count || blocks <= BlocksWanted)
        {
            return false;
        }

        BlocksWanted = blocks;
        return true;
    }

    /// <summary>The rule's next count, or the nearer one at which the target is quickest to reach.</summary>
    public int NextCount(int count)
    {
        // Where the forecast said that this count would do, it has missed only narrowly.
        int slightlyMore = count + (count + 49) / 50;
        int best = _allocation is null ? int.MaxValue : Math.Max(_allocation.Solves, slightlyMore);
        return Math.Min(best, rule.NextCount(count));
    }

    /// <summary>The share of the time that control variates would need for the target, as the pilot tells.</summary>
    public double? TimeShareIfOn() =>
        rule.IsControlled ? null : Allocate(rule.FirstCount, isLastCount: false)?.TimeShare;

    private static IEnumerable<Vector<double>> Leading(IStoredDraws store, long series, int start, int count) =>
        (count > 0 ? store.ReadPredictions(series, new RealizationRange(start, start + count)) : [])
            .TakeWhile((prediction, index) => prediction.Block == start + index)
            .Select(prediction => Vector<double>.Build.Dense(prediction.Values));

    /// <summary>Whether there were any.</summary>
    private bool ReadDraws(IStoredDraws store, int count)
    {
        Vector<double>[] values = [.. Leading(store, plan.OfDraws, _drawsRead, count)];
        if (values.Length == 0)
        {
            return false;
        }

        RealizationRange range = new(_drawsRead, _drawsRead + values.Length);
        foreach (SchemeTally tally in tallies)
        {
            foreach ((Outcome outcome, double? firstScore) in tally.Paired(store, range))
            {
                tally.AddControlled(outcome, firstScore, values[outcome.Realization - range.Start]);
            }
        }

        _drawsRead = range.End;
        return true;
    }

    private Allocation? Allocate(int count, bool isLastCount)
    {
        Followed[] followed = [.. StoppingRule.Followed(tallies)];
        if (followed.Any(one => one.Sample.Count < ControlledSample.MinDraws))
        {
            return null;
        }

        return !isLastCount && rule.Target is { } target
            ? _budget.ToTarget(target, count, rule.MaxCount, followed)
            : _budget.ForCount(count, followed);
    }

    private void SharpenWith(PredictorMean? mean)
    {
        foreach (SchemeTally tally in tallies)
        {
            tally.PredictorMean = mean;
        }
    }
}
