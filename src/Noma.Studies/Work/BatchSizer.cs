using Noma.Core;
using Noma.Core.Schemes;
using Noma.Studies.Experiments;
using Noma.Studies.Plans;

namespace Noma.Studies.Work;

/// <summary>Sizes batches by their time and their bytes, from how long each worker solves and waits.</summary>
internal sealed class BatchSizer
{
    /// <summary>The outcomes of a batch go in one network frame, beside the rest of the worker's request.</summary>
    public const int MaxOutcomeBytes = 80_000;

    private const int MaxSolves = 2048;
    private const long MaxChannelBytes = 4 << 20;

    // Short, so that little is lost with a worker, unless it would then wait for over a 30th of its time.
    private const double MinBatchSeconds = 0.5;
    private const double MaxBatchSeconds = 30;
    private const double WorkPerWait = 30;

    // A wait grows steeply once the coordinator is full, so batches that followed it at once would swing.
    private const double MaxLengthening = 3;
    private const double MaxShortening = 0.85;

    private const double UnmeasuredSeconds = 2;
    private const int MaxGrowth = 16;

    private readonly Kind[] _kindOfSeries;
    private readonly Kind[] _kinds;
    private readonly Dictionary<string, WorkerTimes> _workers = [];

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

    public void Measure(string worker, int series, int solves, BatchTime time)
    {
        Kind kind = _kindOfSeries[series];
        kind.Solves += solves;
        kind.Seconds += time.Working;
        if (!_workers.TryGetValue(worker, out WorkerTimes? times))
        {
            times = new WorkerTimes();
            _workers[worker] = times;
        }

        int largestBatch = Math.Max(solves, times.Speeds.GetValueOrDefault(kind)?.LargestBatch ?? 0);
        times.Speeds[kind] = new Speed(time.Working / solves, largestBatch);
        times.WaitSeconds = time.Waiting;
        double followed = Math.Clamp(
            WorkPerWait * time.Waiting,
            MaxShortening * times.BatchSeconds,
            MaxLengthening * times.BatchSeconds
        );
        times.BatchSeconds = Math.Clamp(followed, MinBatchSeconds, MaxBatchSeconds);
    }

    public void Forget(string worker) => _workers.Remove(worker);

    /// <summary>After this long, a worker returns what it has of a batch that turned out slower than planned.</summary>
    public TimeSpan TimeLimit(string worker) =>
        TimeSpan.FromSeconds(1.5 + (_workers.GetValueOrDefault(worker)?.BatchSeconds ?? MinBatchSeconds));

    /// <summary>A worker's next batch: one solve until it is measured, and smaller ones toward the end.</summary>
    public (int Size, TimeSpan Patience) Terms(string worker, int series, long fairShare)
    {
        Kind kind = _kindOfSeries[series];
        WorkerTimes times = _workers.GetValueOrDefault(worker) ?? new WorkerTimes();
        if (!times.Speeds.TryGetValue(kind, out Speed? speed))
        {
            return (1, PatienceFor((kind.SecondsEach ?? UnmeasuredSeconds) + times.WaitSeconds));
        }

        double secondsEach = Math.Max(speed.SecondsEach, 1e-9);
        double inTime = times.BatchSeconds / secondsEach;

        // Less than a wait's worth of solves would only add to the queue at the end.
        double towardTheEnd = Math.Max(fairShare, times.WaitSeconds / secondsEach);
        double wanted = Math.Min(inTime, Math.Min(MaxGrowth * speed.LargestBatch, towardTheEnd));
        int size = (int)Math.Clamp(wanted, 1, kind.MaxBatch);
        return (size, PatienceFor(size * speed.SecondsEach + times.WaitSeconds));
    }

    private static TimeSpan PatienceFor(double expectedSeconds) => TimeSpan.FromSeconds(5 + 4 * expectedSeconds);

    /// <summary>Series that agree on this take about as long, whatever their SNR and minimum rates.</summary>
    private static string WhatSetsTheCost(Series series)
    {
        Scenario scenario = series.Point.Scenario;
        IEnumerable<Key> keys = series.Scheme.ReadsIn(scenario.Settings).Except([SystemKeys.MinRate]);
        object[] values = [.. keys.Select(key => scenario.Settings[key]).OfType<object>()];
        string size = $"{scenario.Users} {scenario.Network.Antennas} {series.BlockSize}";
        return $"{series.Scheme.Name} {size} {scenario.Model?.Name} {TomlText.Of(values)}";
    }

    private static int MaxBatch(Series series)
    {
        Scenario scenario = series.Point.Scenario;

        // A verdict, the sum rate, the time, each user's rate, and the power sent.
        int numbers = series.Scheme switch
        {
            Predictor => Predictor.Values,
            Bound => 2,
            _ => 2 + scenario.Users + 1,
        };
        int outcomeBytes = 1 + sizeof(double) * numbers;
        long channelBytes = 2L * sizeof(double) * scenario.Users * scenario.Network.Antennas * series.BlockSize;
        long byChannels = scenario.ReadsFile ? MaxChannelBytes / channelBytes : MaxSolves;
        return (int)Math.Clamp(Math.Min(MaxOutcomeBytes / outcomeBytes, byChannels), 1, MaxSolves);
    }

    private sealed record Speed(double SecondsEach, int LargestBatch);

    private sealed class WorkerTimes
    {
        public Dictionary<Kind, Speed> Speeds { get; } = [];

        public double BatchSeconds { get; set; } = MinBatchSeconds;

        public double WaitSeconds { get; set; }
    }

    private sealed class Kind(int maxBatch)
    {
        public int MaxBatch => maxBatch;

        public long Remaining { get; set; }

        public long Solves { get; set; }

        public double Seconds { get; set; }

        public double? SecondsEach => Solves > 0 ? Seconds / Solves : null;
    }
}
