using Noma.Studies.Control;
using Noma.Studies.Store;
using Noma.Studies.Work;

namespace Noma.Studies.Summaries;

/// <summary>
/// The statistics of one point, read from the store in order of realization. The coordinator and the summary both use
/// it, so they stop a point at the same count, whatever else the store holds.
/// </summary>
internal sealed class PointTally
{
    private readonly IReadOnlyList<string> _names;
    private readonly StoppingRule _rule;
    private readonly int[] _read;

    public PointTally(StoredStudy study, int point)
    {
        _names = study.Experiment.Schemes;
        _rule = new StoppingRule(study.Experiment.Settings, study.IsOfVersion1);
        Cell[] cells = study.Cells[point];
        SchemeTally first = new(cells[0], first: null);
        Tallies = [first, .. cells.Skip(1).Select(cell => new SchemeTally(cell, first))];
        _read = new int[cells.Length];
        Control = study.Predictors.GetValueOrDefault(point) is { } plan ? new(plan, Tallies, _rule) : null;
        Want(_rule.FirstCount);
    }

    /// <summary>Null where the predictor has no work.</summary>
    public ControlVariates? Control { get; }

    public IReadOnlyList<SchemeTally> Tallies { get; }

    /// <summary>The count at which the point stopped, or at which it will next be judged.</summary>
    public int Wanted { get; private set; }

    public bool HasReadWanted => _read.All(count => count == Wanted) && Control?.HasReadWanted != false;

    public PointStatus Status { get; private set; }

    /// <summary>Whether it has ended with plain means, though control variates were on and might have helped.</summary>
    public bool IsControlUnused =>
        _rule.IsControlled
        && Control is not null
        && Tallies[0].PredictorMean is null
        && Status != PointStatus.Unfinished
        && (Status != PointStatus.TargetReached || Wanted > _rule.FirstCount);

    /// <summary>Reads everything that counts. For a store that will not grow meanwhile.</summary>
    public static PointTally ReadAll(IStoredDraws store, StoredStudy study, int point)
    {
        PointTally tally = new(study, point);
        int[] everything = [.. tally.Tallies.Select(_ => int.MaxValue)];
        do
        {
            tally.Read(store, everything, long.MaxValue);
        } while (tally.WantsMore());

        return tally;
    }

    public IReadOnlyList<SchemeSummary> Summaries() => [.. Tallies.Zip(_names, (tally, name) => tally.Summary(name))];

    /// <summary>Reads on toward <see cref="Wanted"/>. Returns how many realizations it went over.</summary>
    /// <param name="store">The outcomes.</param>
    /// <param name="settled">For each scheme, the realization below which the store will not change.</param>
    /// <param name="limit">The most to go over.</param>
    public long Read(IStoredDraws store, int[] settled, long limit)
    {
        long read = 0;
        foreach ((int scheme, SchemeTally tally) in Tallies.Index())
        {
            // A paired gain needs the first scheme's outcome too.
            int end = Math.Min(Wanted, Math.Min(settled[scheme], settled[0]));
            int count = (int)Math.Min(end - _read[scheme], limit - read);
            if (count > 0)
            {
                RealizationRange range = new(_read[scheme], _read[scheme] + count);
                foreach ((Outcome outcome, double? firstScore) in tally.Paired(store, range))
                {
                    tally.Add(outcome, firstScore);
                }

                _read[scheme] = range.End;
                read += count;
            }
        }

        // A stopped run may have left gaps among the outcomes.
        bool hasGaps = Tallies.Zip(_read).Any(scheme => scheme.First.Count < scheme.Second);
        return read + (hasGaps ? 0 : Control?.Read(store, _read.Min(), limit - read) ?? 0);
    }

    /// <summary>Judges what was read. True if all was there, and more is wanted now.</summary>
    public bool WantsMore()
    {
        if (Tallies.Any(tally => tally.Count < Wanted) || Control?.HasReadWanted == false)
        {
            return false;
        }

        Control?.Sharpen(Wanted);
        PointStatus verdict = _rule.Judge(Wanted, Tallies);
        if (Control?.WantsMore(Wanted, verdict) == true)
        {
            return true;
        }

        Status = verdict;
        if (Status != PointStatus.Unfinished)
        {
            return false;
        }

        Want(Control?.NextCount(Wanted) ?? _rule.NextCount(Wanted));
        return true;
    }

    /// <summary>Takes a few more passes over the store, so only the summary asks for it.</summary>
    public void FindRateQuantiles(ResultStore store)
    {
        foreach (SchemeTally tally in Tallies)
        {
            tally.FindRateQuantiles(store.Read(tally.Cell.Series, new RealizationRange(0, Wanted)));
        }
    }

    private void Want(int count)
    {
        Wanted = count;
        Control?.Begin(count);
    }
}
