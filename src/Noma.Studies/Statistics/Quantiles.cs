namespace Noma.Studies.Statistics;

/// <summary>
/// Quantiles of more values than memory should hold. Each pass over them counts a histogram within the ranges that
/// hold the wanted ranks, and so narrows those, until a range's values are few enough to sort.
/// </summary>
internal static class Quantiles
{
    private const int DefaultCapacity = 1 << 17;
    private const int MinBins = 16;

    /// <summary>Values this close count as equal. Users held at their minimum rate differ by rounding alone.</summary>
    private const double Resolution = 1e-13;

    /// <summary>The quantiles at 0, 1/steps, ..., 1, interpolated between ranks as NumPy does by default.</summary>
    /// <param name="values">Gives the same values each time that it is read.</param>
    /// <param name="all">Their count and extremes.</param>
    /// <param name="steps">One less than the number of quantiles.</param>
    /// <param name="capacity">About how many values or bins are held at once.</param>
    public static double[] Of(IEnumerable<double> values, ValueRange all, int steps, int capacity = DefaultCapacity)
    {
        double[] places = [.. Enumerable.Range(0, steps + 1).Select(step => (all.Count - 1.0) * step / steps)];
        long[] ranks = [.. places.SelectMany(place => new[] { (long)place, (long)Math.Ceiling(place) }).Distinct()];
        Dictionary<long, double> ofRank = [];
        Window[] windows = [new Window(all, firstRank: 0, ranks)];
        while (windows.Length > 0)
        {
            Fill(windows, values, Math.Max(MinBins, capacity / windows.Length));
            windows = [.. windows.SelectMany(window => window.Narrow(ofRank))];
        }

        return [.. places.Select(Interpolated)];

        double Interpolated(double place)
        {
            double below = ofRank[(long)place];
            double above = ofRank[(long)Math.Ceiling(place)];
            return below + (place - Math.Floor(place)) * (above - below);
        }
    }

    private static void Fill(Window[] windows, IEnumerable<double> values, int capacity)
    {
        Array.ForEach(windows, window => window.Reserve(capacity));
        double[] starts = [.. windows.Select(window => window.Range.Min)];
        foreach (double value in values)
        {
            int found = Array.BinarySearch(starts, value);
            int index = found >= 0 ? found : ~found - 1;
            if (index >= 0 && value <= windows[index].Range.Max)
            {
                windows[index].Add(value);
            }
        }
    }

    /// <summary>A range of values, the rank of its smallest, and the wanted ranks that lie in it.</summary>
    private sealed class Window(ValueRange range, long firstRank, long[] ranks)
    {
        private readonly List<double> _kept = [];
        private ValueRange[] _bins = [];

        public ValueRange Range => range;

        public void Reserve(int capacity) => _bins = range.Count > capacity ? new ValueRange[capacity] : [];

        public void Add(double value)
        {
            if (_bins.Length == 0)
            {
                _kept.Add(value);
                return;
            }

            double position = range.Max > range.Min ? (value - range.Min) / (range.Max - range.Min) : 0;
            int bin = Math.Min(_bins.Length - 1, (int)(position * _bins.Length));
            _bins[bin] = _bins[bin].With(value);
        }

        /// <summary>Notes the ranks that are now known, and returns narrower windows for the others.</summary>
        public List<Window> Narrow(Dictionary<long, double> ofRank)
        {
            if (_bins.Length == 0)
            {
                _kept.Sort();
                Array.ForEach(ranks, rank => ofRank[rank] = _kept[(int)(rank - firstRank)]);
                return [];
            }

            List<Window> narrower = [];
            long start = firstRank;
            foreach (ValueRange bin in _bins.Where(bin => bin.Count > 0))
            {
                long[] inside = Array.FindAll(ranks, rank => rank >= start && rank < start + bin.Count);
                if (bin.Max - bin.Min <= Resolution)
                {
                    Array.ForEach(inside, rank => ofRank[rank] = bin.Min);
                }
                else if (inside.Length > 0)
                {
                    narrower.Add(new Window(bin, start, inside));
                }

                start += bin.Count;
            }

            return narrower;
        }
    }
}

/// <summary>How many values there are, and their extremes.</summary>
internal readonly record struct ValueRange(long Count, double Min, double Max)
{
    public ValueRange With(double value) =>
        Count == 0 ? new(1, value, value) : new(Count + 1, Math.Min(Min, value), Math.Max(Max, value));
}
