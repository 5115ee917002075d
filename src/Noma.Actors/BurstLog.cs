namespace Noma.Actors;

/// <summary>Tells the first few events of a kind one by one, and sums up the rest of a burst.</summary>
/// <param name="log">Takes one line.</param>
/// <param name="now">Any steady clock.</param>
internal sealed class BurstLog(Action<string> log, Func<TimeSpan> now)
{
    private const int MaxToldSingly = 4;
    private static readonly TimeSpan SumInterval = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan QuietBetweenBursts = TimeSpan.FromSeconds(10);

    private readonly Dictionary<string, Burst> _bursts = [];

    /// <param name="kind">What follows the count in a sum, such as "nodes joined".</param>
    /// <param name="lines">The event on its own.</param>
    public void Note(string kind, params string[] lines)
    {
        if (!_bursts.TryGetValue(kind, out Burst? burst))
        {
            burst = new Burst();
            _bursts[kind] = burst;
        }

        if (now() - burst.Latest > QuietBetweenBursts)
        {
            burst.Events = 0;
        }

        burst.Latest = now();
        burst.Events++;
        if (burst.Events <= MaxToldSingly)
        {
            Array.ForEach(lines, log);
            return;
        }

        if (burst.Held == 0)
        {
            burst.FirstHeld = lines;
            burst.SumDue = now() + SumInterval;
        }

        burst.Held++;
    }

    public void TellSumsDue() => TellSums(now());

    public void TellAllSums() => TellSums(TimeSpan.MaxValue);

    private void TellSums(TimeSpan dueBy)
    {
        foreach ((string kind, Burst burst) in _bursts)
        {
            if (burst.Held > 0 && burst.SumDue <= dueBy)
            {
                string[] lines = burst.Held == 1 ? burst.FirstHeld : [$"{burst.Held} more {kind}"];
                Array.ForEach(lines, log);
                burst.Held = 0;
            }
        }
    }

    private sealed class Burst
    {
        public int Events { get; set; }

        public TimeSpan Latest { get; set; }

        public int Held { get; set; }

        public string[] FirstHeld { get; set; } = [];

        public TimeSpan SumDue { get; set; }
    }
}
