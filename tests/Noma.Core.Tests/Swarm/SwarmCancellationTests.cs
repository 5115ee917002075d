using Noma.Core.Grouping;
using Noma.Core.Numerics;
using Noma.Core.Solvers.Swarm;

namespace Noma.Core.Tests.Swarm;

public class SwarmCancellationTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(50)]
    public void A_cancelled_swarm_stops(int afterMilliseconds)
    {
        // Left alone, it would run for many minutes.
        SwarmSettings settings = new() { Iterations = 1_000_000 };
        Problem problem = Examples.Drawn(0, 256, 4, 12, 1e3, 0.5);
        IReadOnlyList<IReadOnlyList<int>> groups = KMeansGrouping.Group(problem, new RandomStream(1));
        SwarmProblem scaled = new(problem, groups, settings, Access.Noma, graded: false);
        using ISwarm swarm = SwarmSearch.Create(scaled, seed: 1, SwarmSearch.NativeLanes);
        using CancellationTokenSource source = new(afterMilliseconds);

        OperationCanceledException stop = Assert.Throws<OperationCanceledException>(() => swarm.Run(source.Token));

        Assert.Equal(source.Token, stop.CancellationToken);
    }
}
