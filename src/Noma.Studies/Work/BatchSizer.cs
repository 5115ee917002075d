using Noma.Core;
using Noma.Core.Schemes;
using Noma.Studies.Experiments;
using Noma.Studies.Plans;

namespace Noma.Studies.Work;

/// <summary>Sizes batches by their time and their bytes, from each worker's measured solves.</summary>
internal sealed class BatchSizer
{
    /// <summary>The outcomes of a batch go in one network frame, beside the rest of the worker's request.</summary>
    public const int MaxOutcomeBytes = 80_000;

    private const int MaxSolves = 2048;
    private const long MaxChannelBytes = 4 << 20;

    // Long enough to hide a round trip, short enough that little is lost with a worker.
    private const double BatchSeconds = 0.5;
    private const double UnmeasuredSeconds = 2;
    private const int MaxGrowth = 16;

    private readonly Kind[] _kindOfSeries;
    private readonly Kind[] _kinds;
    private readonly Dictionary<string, Dictionary<Kind, Speed>> _speeds = [];

    public BatchSizer(IReadOnlyList<Series> series)
    {
        _kindOfSeries = new Kind[series.Count];
        Dictionary<string, Kind> kinds = [];
        foreach ((int index, Series one) in series.Index())
        {
            string cost = WhatSetsTheCost(one);
            kinds.TryAdd(cost, new Kind(MaxBatch(one)));
            _kindOfSeries[index] = kinds[cost];
        }

        _kinds = [.. kinds.Values];
    }

    /// <summary>The solving time that the remaining work needs; null before any was measured.</summary>
    public double? SecondsOfWork
    {
        get
        {
            long solves = _kinds.Sum(kind => kind.Solves);
            double usual = _kinds.Sum(kind => kind.Seconds) / solves;
            return solves == 0 ? null : _kinds.Sum(kind => kind.Remaining * (kind.SecondsEach ?? usual));
        }
    }

    public void AddRemaining(int series, int count) => _kindOfSeries[series].Remaining += count;

    public void Measure(string worker, int series, int solves, double seconds)
    {
        Kind kind = _kindOfSeries[series];
        kind.Solves += solves;
        kind.Seconds += seconds;
        _speeds.TryAdd(worker, []);
        int largestBatch = Math.Max(solves, _speeds[worker].GetValueOrDefault(kind)?.LargestBatch ?? 0);
        _speeds[worker][kind] = new Speed(seconds / solves, largestBatch);
    }

    public void Forget(string worker) => _speeds.Remove(worker);

    /// <summary>A worker's next batch: one solve until it is measured, and never more than a fair share.</summary>
    public (int Size, TimeSpan Patience) Terms(string worker, int series, long fairShare)
    {
        Kind kind = _kindOfSeries[series];
        if (_speeds.GetValueOrDefault(worker)?.GetValueOrDefault(kind) is not { } speed)
        {
            return (1, PatienceFor(kind.SecondsEach ?? UnmeasuredSeconds));
        }

        double inTime = BatchSeconds / Math.Max(speed.SecondsEach, 1e-9);
        double wanted = Math.Min(inTime, Math.Min(MaxGrowth * speed.LargestBatch, fairShare));
        int size = (int)Math.Clamp(wanted, 1, kind.MaxBatch);
        return (size, PatienceFor(size * speed.SecondsEach));
    }

    private static TimeSpan PatienceFor(double expectedSeconds) => TimeSpan.FromSeconds(5 + 4 * expectedSeconds);

    /// <summary>Series that agree on this take about as long, whatever their SNR and minimum rates.</summary>
    private static string WhatSetsTheCost(Series series)
    {
        Scenario scenario = series.Point.Scenario;
        IEnumerable<Key> keys = series.Scheme.ReadsIn(scenario.Settings).Except([SystemKeys.MinRate]);
        object[] values = [.. keys.Select(key => scenario.Settings[key]).OfType<object>()];
        string size = $"{scenario.Users} {scenario.Network.Antennas}";
        return $"{series.Scheme.Name} {size} {scenario.ReadsFile} {TomlText.Of(values)}";
    }

    private static int MaxBatch(Series series)
    {
        Scenario scenario = series.Point.Scenario;

        // A verdict, the sum rate, the time, and each user's rate.
        int outcomeBytes = 1 + sizeof(double) * (2 + (series.Scheme is Bound ? 0 : scenario.Users));
        long channelBytes = 2L * sizeof(double) * scenario.Users * scenario.Network.Antennas;
        long byChannels = scenario.ReadsFile ? MaxChannelBytes / channelBytes : MaxSolves;
        return (int)Math.Clamp(Math.Min(MaxOutcomeBytes / outcomeBytes, byChannels), 1, MaxSolves);
    }

    private sealed record Speed(double SecondsEach, int LargestBatch);

    private sealed class Kind(int maxBatch)
    {
        public int MaxBatch => maxBatch;

        public long Remaining { get; set; }

        public long Solves { get; set; }

        public double Seconds { get; set; }

        public double? SecondsEach => Solves > 0 ? Seconds / Solves : null;
    }
}
