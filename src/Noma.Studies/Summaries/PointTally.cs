using Noma.Studies.Statistics;
using Noma.Studies.Store;
using Noma.Studies.Work;

namespace Noma.Studies.Summaries;

/// <summary>
/// The statistics of one point, read from the store in order of realization. The coordinator and the summary both use it,
/// so they stop a point at the same count, whatever else the store holds.
/// </summary>
internal sealed class PointTally(IReadOnlyList<string> schemes, Cell[] cells, StoppingRule rule)
{
    private readonly SchemeTally[] _tallies = [.. cells.Select(_ => new SchemeTally())];
    private int _read;

    /// <summary>The count at which the point stopped, or at which it will next be judged.</summary>
    public int Wanted { get; private set; } = rule.FirstCount;

    public PointStatus Status { get; private set; }

    public IReadOnlyList<SchemeSummary> Schemes =>
        [.. _tallies.Select((tally, i) => tally.Summary(schemes[i], cells[i].Watts))];

    /// <summary>Reads everything that counts. For a store that will not grow meanwhile.</summary>
    public PointTally ReadAll(ResultStore store)
    {
        while (ReadWanted(store)) { }

        return this;
    }

    /// <summary>Reads up to <see cref="Wanted"/> and judges the point. True if that was all there, and more are wanted now.</summary>
    public bool ReadWanted(ResultStore store)
    {
        RealizationRange range = new(_read, Wanted);
        _read = Wanted;
        for (int i = 0; i < cells.Length; i++)
        {
            using IEnumerator<Outcome> first = (i == 0 ? [] : store.Read(cells[0].Series, range)).GetEnumerator();
            bool more = first.MoveNext();
            foreach (Outcome outcome in store.Read(cells[i].Series, range))
            {
                while (more && first.Current.Realization < outcome.Realization)
                {
                    more = first.MoveNext();
                }

                _tallies[i]
                    .Add(
                        outcome,
                        more && first.Current.Realization == outcome.Realization ? first.Current.SumRate : null
                    );
            }
        }

        if (_tallies.Any(tally => tally.Count < Wanted))
        {
            return false;
        }

        Status = rule.Judge(Wanted, Schemes);
        Wanted = Status == PointStatus.Unfinished ? rule.NextCount(Wanted) : Wanted;
        return Status == PointStatus.Unfinished;
    }
}
