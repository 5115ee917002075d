using System.Diagnostics;
using MathNet.Numerics.Statistics;

namespace Noma.Bench;

internal static class Timing
{
    /// <summary>
    /// Each contender's median seconds. They take turns within each round, so that a noisy moment hits them alike.
    /// </summary>
    public static double[] Interleaved(int rounds, params Action<int>[] contenders)
    {
        List<double>[] seconds = [.. contenders.Select(_ => new List<double>())];
        for (int round = 0; round < rounds; round++)
        {
            for (int i = 0; i < contenders.Length; i++)
            {
                long begun = Stopwatch.GetTimestamp();
                contenders[i](round);
                seconds[i].Add(Stopwatch.GetElapsedTime(begun).TotalSeconds);
            }
        }

        return [.. seconds.Select(times => times.Median())];
    }
}
