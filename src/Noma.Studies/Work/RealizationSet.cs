namespace Noma.Studies.Work;

/// <summary>A set of realizations as sorted ranges that do not touch. Its size follows the gaps, not the count.</summary>
internal sealed class RealizationSet
{
    private readonly List<RealizationRange> _ranges = [];

    public RealizationRange? First => _ranges.Count > 0 ? _ranges[0] : null;

    public bool Covers(RealizationRange range) => !Gaps(range).Any();

    /// <summary>The parts of a range that are not in the set.</summary>
    public IEnumerable<RealizationRange> Gaps(RealizationRange within)
    {
        int next = within.Start;
        foreach (
            RealizationRange held in _ranges
                .SkipWhile(held => held.End <= within.Start)
                .TakeWhile(held => held.Start < within.End)
        )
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
        if (range.Count > 0)
        {
            (int first, int count) = Touching(range);
            RealizationRange joined =
                count == 0
                    ? range
                    : new(
                        Math.Min(range.Start, _ranges[first].Start),
                        Math.Max(range.End, _ranges[first + count - 1].End)
                    );
            _ranges.RemoveRange(first, count);
            _ranges.Insert(first, joined);
        }
    }

    public void Remove(RealizationRange range)
    {
        (int first, int count) = Touching(range);
        if (count > 0)
        {
            (RealizationRange before, RealizationRange after) = (
                new(_ranges[first].Start, range.Start),
                new(range.End, _ranges[first + count - 1].End)
            );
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
