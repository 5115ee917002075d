namespace Noma.Studies.Work;

/// <summary>
/// A set of realizations as ranges that do not touch. Its size follows the gaps, not the count. Each busy worker
/// leaves a gap, so the ranges are kept in a tree.
/// </summary>
internal sealed class RealizationSet
{
    // Ranges that overlap compare as equal, so that a look-up finds one that overlaps.
    private static readonly Comparer<RealizationRange> ByPlace = Comparer<RealizationRange>.Create(Compare);

    private readonly SortedSet<RealizationRange> _ranges = new(ByPlace);

    public RealizationRange? First => _ranges.Count > 0 ? _ranges.Min : null;

    /// <summary>How many realizations from 0 on are in the set, up to the first gap.</summary>
    public int LeadingCount => First is { Start: 0 } first ? first.End : 0;

    /// <summary>The parts of a range that are not in the set, in order.</summary>
    public IEnumerable<RealizationRange> Gaps(RealizationRange within)
    {
        if (within.Count <= 0)
        {
            return [];
        }

        if (!_ranges.TryGetValue(within, out RealizationRange held))
        {
            return [within];
        }

        return [.. Gaps(within with { End = held.Start }), .. Gaps(within with { Start = held.End })];
    }

    public void Add(RealizationRange range)
    {
        if (range.Count <= 0)
        {
            return;
        }

        RealizationRange withNeighbours = new(range.Start - 1, range.End + 1);
        while (_ranges.TryGetValue(withNeighbours, out RealizationRange held))
        {
            _ranges.Remove(held);
            range = new RealizationRange(Math.Min(range.Start, held.Start), Math.Max(range.End, held.End));
        }

        _ranges.Add(range);
    }

    public void Remove(RealizationRange range)
    {
        while (range.Count > 0 && _ranges.TryGetValue(range, out RealizationRange held))
        {
            _ranges.Remove(held);
            Add(held with { End = range.Start });
            Add(held with { Start = range.End });
        }
    }

    private static int Compare(RealizationRange a, RealizationRange b)
    {
        if (a.End <= b.Start)
        {
            return -1;
        }

        return a.Start >= b.End ? 1 : 0;
    }
}
