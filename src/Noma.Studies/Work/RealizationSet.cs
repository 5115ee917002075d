namespace Noma.Studies.Work;

/// <summary>
/// A set of realizations as sorted ranges that do not touch. Its size follows the gaps, not the count.
/// </summary>
internal sealed class RealizationSet
{
    private readonly List<RealizationRange> _ranges = [];

    public RealizationRange? First => _ranges.Count > 0 ? _ranges[0] : null;

    public bool Covers(RealizationRange range) => !Gaps(range).Any();

    /// <summary>The parts of a range that are not in the set.</summary>
    public IEnumerable<RealizationRange> Gaps(RealizationRange within)
    {
        int next = within.Start;
        IEnumerable<RealizationRange> overlapping = _ranges
            .SkipWhile(held => held.End <= within.Start)
            .TakeWhile(held => held.Start < within.End);
        foreach (RealizationRange held in overlapping)
        {
            if (held.Start > next)
            {
                yield return new RealizationRange(next, held.Start);
            }

            next = held.End;
        }

        if (next < within.End)
        {
            yield return new RealizationRange(next, within.End);
        }
    }

    public void Add(RealizationRange range)
    {
        if (range.Count <= 0)
        {
            return;
        }

        (int first, int count) = Touching(range);
        int start = range.Start;
        int end = range.End;
        if (count > 0)
        {
            start = Math.Min(start, _ranges[first].Start);
            end = Math.Max(end, _ranges[first + count - 1].End);
        }

        _ranges.RemoveRange(first, count);
        _ranges.Insert(first, new RealizationRange(start, end));
    }

    public void Remove(RealizationRange range)
    {
        (int first, int count) = Touching(range);
        if (count > 0)
        {
            RealizationRange before = new(_ranges[first].Start, range.Start);
            RealizationRange after = new(range.End, _ranges[first + count - 1].End);
            _ranges.RemoveRange(first, count);
            Add(before);
            Add(after);
        }
    }

    /// <summary>Searches from the end, where nearly all changes are.</summary>
    private (int First, int Count) Touching(RealizationRange range)
    {
        int end = _ranges.Count;
        while (end > 0 && _ranges[end - 1].Start > range.End)
        {
            end--;
        }

        int first = end;
        while (first > 0 && _ranges[first - 1].End >= range.Start)
        {
            first--;
        }

        return (first, end - first);
    }
}
