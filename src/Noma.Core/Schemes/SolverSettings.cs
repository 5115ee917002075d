using Noma.Core.Solvers.Swarm;

namespace Noma.Core.Schemes;

/// <summary>The settings that belong to a solver rather than to the problem.</summary>
internal sealed record SolverSettings
{
    public SwarmSettings Swarm { get; init; } = new();

    public double HeadThreshold { get; init; } = 0.3;
}
