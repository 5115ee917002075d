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
    private int _read;

    public PointTally(StoredStudy study, int point)
    {
        _names = study.Experiment.Schemes;
        _rule = new StoppingRule(study.Experiment.Settings, study.IsOfVersion1);
        Cell[] cells = study.Cells[point];
        SchemeTally first = new(cells[0], first: null);
        Tallies = [first, .. cells.Skip(1).Select(cell => new SchemeTally(cell, first))];
        Wanted = _rule.FirstCount;
    }

    public IReadOnlyList<SchemeTally> Tallies { get; }

    /// <summary>The count at which the point stopped, or at which it will next be judged.</summary>
    public int Wanted { get; private set; }

    public PointStatus Status { get; private set; }

    /// <summary>Reads everything that counts. For a store that will not grow meanwhile.</summary>
    public static PointTally ReadAll(ResultStore store, StoredStudy study, int point)
    {
        PointTally tally = new(study, point);
        while (tally.ReadWanted(store)) { }

        return tally;
    }

    public IReadOnlyList<SchemeSummary> Summaries() => [.. Tallies.Zip(_names, (tally, name) => tally.Summary(name))];

    /// <summary>Reads up to <see cref="Wanted"/> and judges. True if all was there, and more is wanted now.</summary>
    public bool ReadWanted(ResultStore store)
    {
        RealizationRange range = new(_read, Wanted);
        _read = Wanted;
        foreach (SchemeTally tally in Tallies)
        {
            IEnumerable<Outcome> ofFirst = tally.First is { } first ? store.Read(first.Cell.Series, range) : [];
            AddPaired(tally, store.Read(tally.Cell.Series, range), ofFirst);
        }

        if (Tallies.Any(tally => tally.Count < Wanted))
        {
            return false;
        }

        Status = _rule.Judge(Wanted, Tallies);
        if (Status != PointStatus.Unfinished)
        {
            return false;
        }

        Wanted = _rule.NextCount(Wanted);
        return true;
    }

    /// <summary>Takes a few more passes over the store, so only the summary asks for it.</summary>
    public void FindRateQuantiles(ResultStore store)
    {
        foreach (SchemeTally tally in Tallies)
        {
            tally.FindRateQuantiles(store.Read(tally.Cell.Series, new RealizationRange(0, _read)));
        }
    }

    /// <summary>In an unfinished run, either scheme may lack a draw that the other has.</summary>
    private static void AddPaired(SchemeTally tally, IEnumerable<Outcome> own, IEnumerable<Outcome> ofFirst)
    {
        using IEnumerator<Outcome> first = ofFirst.GetEnumerator();
        bool hasFirst = first.MoveNext();
        foreach (Outcome outcome in own)
        {
            while (hasFirst && first.Current.Realization < outcome.Realization)
            {
                hasFirst = first.MoveNext();
            }

            bool isPaired = hasFirst && first.Current.Realization == outcome.Realization;
            tally.Add(outcome, isPaired ? first.Current.SumRate : null);
        }
    }
}
