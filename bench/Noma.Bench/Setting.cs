using Noma.Core;
using Noma.Studies.Experiments;
using Noma.Studies.Plans;

namespace Noma.Bench;

/// <summary>One scheme under <c>--set</c> options, solved as a worker solves it.</summary>
internal sealed class Setting(string scheme, params string[] overrides)
{
    private readonly Series _series = Planner
        .Make(ExperimentFile.Load(null, [$"schemes={scheme}", .. overrides]), SchemeCatalog.BuiltIn)
        .Series[0];

    public static string[] Size((int N, int M, int K) size) =>
        [$"antennas={size.N}", $"rf_chains={size.M}", $"users={size.K}"];

    public Problem Problem(int realization) => _series.Point.Scenario.ProblemOf(_series.Point.Channels(realization));

    public void Solve(int realization)
    {
        using Simulator simulator = new();
        simulator.Run(_series.Scheme, _series.Point.Scenario, realization);
    }
}
