using Noma.Studies.Plans;

namespace Noma.Studies.Work;

/// <summary>Measured solve times, by worker and by kind of solve. They size the batches and tell the time left.</summary>
internal sealed class BatchSizer
{
    /// <summary>The outcomes of this many fit one network frame several times over.</summary>
    public const int MaxPerBatch = 2048;

    // Long enough to hide a round trip, short enough that little is lost with a worker.
    private const double BatchSeconds = 0.5;
    private const int MaxGrowth = 16;
    private const long MaxChannelBytes = 4 << 20;

    private readonly Kind[] _kindOfSeries;
    private readonly Kind[] _kinds;
    private readonly Dictionary<string, Dictionary<Kind, (double SecondsEach, int Largest)>> _workers = [];

    public BatchSizer(IReadOnlyList<Series> series)
    {
        Dictionary<object, Kind> kinds = [];
        _kindOfSeries =
        [
            .. series.Select(one =>
            {
                Scenario s = one.Point.Scenario;
                object cost = (
                    one.Scheme.Name,
                    s.Users,
                    s.Network.Antennas,
                    s.Network.PhaseShifters,
                    s.Network.RfChains,
                    s.Network.PhaseBits,
                    s.Solver.Swarm.Particles,
                    s.Solver.Swarm.Iterations,
                    s.ReadsFile
                );
                long max = s.ReadsFile ? MaxChannelBytes / (16L * s.Users * s.Network.Antennas) : MaxPerBatch;
                return kinds.TryGetValue(cost, out Kind? kind)
                    ? kind
                    : kinds[cost] = new Kind((int)Math.Clamp(max, 1, MaxPerBatch));
            }),
        ];
        _kinds = [.. kinds.Values];
    }

    /// <summary>The solving time that the remaining work needs; null before any was measured.</summary>
    public double? SecondsOfWork =>
        _kinds.Sum(kind => kind.Solves) is > 0 and var solves && _kinds.Sum(kind => kind.Seconds) / solves is var usual
            ? _kinds.Sum(kind => kind.Remaining * (kind.Solves > 0 ? kind.Seconds / kind.Solves : usual))
            : null;

    public void AddRemaining(int series, int count) => _kindOfSeries[series].Remaining += count;

    public void Measure(string worker, int series, int solves, double seconds)
    {
        Kind kind = _kindOfSeries[series];
        (kind.Solves, kind.Seconds) = (kind.Solves + solves, kind.Seconds + seconds);
        Dictionary<Kind, (double SecondsEach, int Largest)> known = _workers.TryGetValue(
            worker,
            out Dictionary<Kind, (double SecondsEach, int Largest)>? found
        )
            ? found
            : _workers[worker] = [];
        known[kind] = (seconds / solves, Math.Max(solves, known.GetValueOrDefault(kind).Largest));
    }

    public void Forget(string worker) => _workers.Remove(worker);

    /// <summary>A worker's next batch: one solve until it is measured, and never more than a fair share.</summary>
    public (int Size, TimeSpan Patience) Terms(string worker, int series, long fairShare)
    {
        Kind kind = _kindOfSeries[series];
        (double each, int largest) = _workers.GetValueOrDefault(worker)?.GetValueOrDefault(kind) ?? default;
        double fits = Math.Min(BatchSeconds / Math.Max(each, 1e-9), (double)MaxGrowth * largest);
        int size = (int)Math.Clamp(Math.Min(fits, fairShare), 1, kind.MaxPerBatch);
        double expected =
            largest > 0 ? size * each
            : kind.Solves > 0 ? kind.Seconds / kind.Solves
            : 2;
        return (size, TimeSpan.FromSeconds(5 + 4 * expected));
    }

    private sealed class Kind(int maxPerBatch)
    {
        public int MaxPerBatch => maxPerBatch;

        public long Remaining { get; set; }

        public long Solves { get; set; }

        public double Seconds { get; set; }
    }
}
