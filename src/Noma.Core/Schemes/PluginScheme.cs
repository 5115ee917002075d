namespace Noma.Core.Schemes;

/// <summary>Runs a user's scheme like one of ours. Its revision is the hash of its build.</summary>
internal sealed class PluginScheme(Func<INomaScheme> create, string build)
    : Scheme(create().Name, revision: 0, SchemeInputs.HybridProblem)
{
    public override string Revision => BuildingBlocks.PluginRevision(build);

    public override Solution Solve(Problem problem, SolverSettings settings, RandomStream random)
    {
        // The scheme gets a copy, so that scaling the channels in place cannot change what it is judged on.
        Problem copy = new(problem.Channels.Clone(), problem.Network, problem.TotalPower, problem.MinRate);
        return create().Solve(copy, random) is { } design ? Rates.Evaluate(problem, design) : Solution.Infeasible;
    }
}
