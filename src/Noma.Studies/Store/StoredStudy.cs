using Noma.Core;
using Noma.Studies.Experiments;
using Noma.Studies.Plans;

namespace Noma.Studies.Store;

/// <summary>One scheme at one point: where its outcomes are stored, and what is needed to sum them up.</summary>
/// <param name="Series">The id of its outcomes.</param>
/// <param name="Consumption">What EE divides by.</param>
/// <param name="Limits">What is known of draws that were not seen.</param>
/// <param name="Settings">Those of the point.</param>
internal sealed record Cell(long Series, Consumption Consumption, RateLimits Limits, Settings Settings)
{
    private readonly object _minRate = Settings[SystemKeys.MinRate]!;

    public Objective Objective { get; } = ObjectiveKey.In(Settings);

    public Role Role { get; init; }

    public double MinRateOf(int user) => _minRate is double[] each ? each[user] : (double)_minRate;
}

/// <summary>
/// The experiment last run in a folder. With it, results open without the channel file, the plug-in or the solver
/// that gave them.
/// </summary>
/// <param name="ExperimentToml">With every default filled in.</param>
/// <param name="Experiment">The same, parsed.</param>
/// <param name="Cells">For each point, one for each scheme.</param>
/// <param name="Notes">How its channel files were read, and the warnings about it.</param>
/// <param name="IsOfVersion1">Whether it was last run under format version 1, and so its stopping rule.</param>
internal sealed record StoredStudy(
    string ExperimentToml,
    Experiment Experiment,
    IReadOnlyList<Cell[]> Cells,
    IReadOnlyList<string> Notes,
    bool IsOfVersion1
)
{
    /// <summary>By point, for those where the predictor has work.</summary>
    public Dictionary<int, PredictorPlan> Predictors { get; init; } = [];
}
