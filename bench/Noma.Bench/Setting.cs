using Noma.Core;
using Noma.Core.Channels;
using Noma.Studies.Experiments;
using Noma.Studies.Plans;

namespace Noma.Bench;

/// <summary>One scheme under <c>--set</c> options, solved as a worker solves it.</summary>
internal sealed class Setting(string scheme, params string[] overrides)
{
    private readonly Series _series = Planner
        .Make(ExperimentFile.Load(null, [$"schemes={scheme}", .. overrides]), SchemeCatalog.BuiltIn)
        .Series[0];

    public Scenario Scenario => _series.Point.Scenario;

    public static string[] Size((int N, int M, int K) size) =>
        [$"antennas={size.N}", $"rf_chains={size.M}", $"users={size.K}"];

    public Drop Drop(int realization) => _series.Point.Drop(realization);

    public Problem Problem(int realization) => _series.Point.Scenario.ProblemOf(_series.Point.Channels(realization));

    /// <summary>What the scheme gets of that.</summary>
    public Problem Estimate(int realization) =>
        _series.Point.Scenario.ProblemFor(_series.Scheme, Problem(realization), realization);

    public void Solve(int realization) => Solution(realization);

    public Solution Solution(int realization)
    {
        using Simulator simulator = new();
        return simulator.Run(_series.Scheme, _series.Point.Scenario, realization).Solution;
    }
}
