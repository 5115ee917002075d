using Akka.Actor;
using Akka.Configuration;

namespace Noma.Actors.Clustering;

/// <summary>
/// How long a seed and a node bear each other's silence. It is counted in their own ticks and not by the clock, so
/// that a side which is stalled itself blames no other.
/// </summary>
/// <param name="LostAfter">The ticks until a node's work is handed out again.</param>
/// <param name="DownedAfter">The ticks until both sides give up on this life of the node.</param>
internal sealed record Patience(int LostAfter, int DownedAfter)
{
    /// <summary>A slow process keeps its connection, so one that has lost it gets only this long.</summary>
    public const int TicksToRedial = 4;

    public static readonly TimeSpan Tick = TimeSpan.FromSeconds(1);

    public static Patience Of(Config settings)
    {
        TimeSpan pause = settings.GetTimeSpan("akka.cluster.failure-detector.acceptable-heartbeat-pause");
        TimeSpan stable = settings.GetTimeSpan("akka.cluster.split-brain-resolver.stable-after");

        // One tick passes between two signs of life, and the next may just miss its own.
        int lostAfter = 2 + Ticks(pause);
        return new Patience(lostAfter, lostAfter + Ticks(stable));
    }

    /// <summary>One at a time: after a stall, a periodic timer fires all that it has missed at once.</summary>
    public static void AwaitTick(ITimerScheduler timers) => timers.StartSingleTimer(nameof(Ticked), new Ticked(), Tick);

    private static int Ticks(TimeSpan time) => (int)Math.Clamp(Math.Ceiling(time / Tick), 1, 1e9);

    public sealed record Ticked : INoSerializationVerificationNeeded;
}
