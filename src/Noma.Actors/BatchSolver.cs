using System.Diagnostics;
using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Noma.Actors.Wire;
using Noma.Core;
using Noma.Core.Schemes;
using Noma.Studies.Experiments;
using Noma.Studies.Plans;

namespace Noma.Actors;

/// <summary>Solves a batch. It blocks, so it runs on a thread of its own.</summary>
internal static class BatchSolver
{
    // A batch that turns out slower than planned is returned in part, so that little can be lost with it.
    private static readonly TimeSpan Longest = TimeSpan.FromSeconds(2);

    public static Report Solve(
        Batch batch,
        Scheme scheme,
        Scenario scenario,
        ReadOnlySpan<Complex> fileChannels,
        CancellationToken stopping
    )
    {
        Report report = new() { Batch = batch };
        long begun = Stopwatch.GetTimestamp();
        (int users, int antennas) = (scenario.Users, scenario.Network.Antennas);
        try
        {
            for (
                int i = 0;
                i < batch.Count
                    && !stopping.IsCancellationRequested
                    && (i == 0 || Stopwatch.GetElapsedTime(begun) < Longest);
                i++
            )
            {
                long started = Stopwatch.GetTimestamp();
                Matrix<Complex> channels = scenario.ReadsFile
                    ? Matrix<Complex>.Build.Dense(
                        users,
                        antennas,
                        fileChannels.Slice(i * users * antennas, users * antennas).ToArray()
                    )
                    : scenario.DrawChannels(batch.Start + i);
                Solution solution = scenario.Solve(scheme, scenario.ProblemOf(channels), batch.Start + i);
                report.Add(solution, Stopwatch.GetElapsedTime(started));
            }
        }
        catch (Exception error)
        {
            report.Error = $"{error.GetType().Name}: {TomlText.Excerpt(error.Message, 500)}";
        }

        return report;
    }
}
