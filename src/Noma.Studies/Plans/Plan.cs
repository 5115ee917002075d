using Noma.Core.Schemes;
using Noma.Studies.Experiments;

namespace Noma.Studies.Plans;

/// <summary>The outcomes of one scheme under the settings that it reads. Several points may share one.</summary>
/// <param name="Identity">Everything that determines the outcomes, as text.</param>
/// <param name="Scheme">The solver.</param>
/// <param name="Point">The first point that needs it.</param>
internal sealed record Series(string Identity, Scheme Scheme, Point Point)
{
    /// <summary>How many realizations one item of its work covers. Only the predictor takes several.</summary>
    public int BlockSize { get; init; } = 1;

    public bool IsPrediction => Scheme is Predictor;

    public string Label => Point.Label.Length == 0 ? Scheme.Name : $"{Scheme.Name} at {Point.Label}";
}

/// <summary>A checked experiment, and the work that it asks for.</summary>
/// <param name="Experiment">With what its channel file gives filled in.</param>
/// <param name="Schemes">In the experiment's order.</param>
/// <param name="Points">In the experiment's order.</param>
/// <param name="Series">Each once, in the order that the points need them.</param>
/// <param name="SeriesAt">For each point and scheme, the place in <paramref name="Series"/>.</param>
/// <param name="PredictorAt">For each point; null where the predictor has no work.</param>
/// <param name="Notes">How channel files were understood, and warnings.</param>
internal sealed record Plan(
    Experiment Experiment,
    IReadOnlyList<Scheme> Schemes,
    IReadOnlyList<Point> Points,
    IReadOnlyList<Series> Series,
    IReadOnlyList<int[]> SeriesAt,
    IReadOnlyList<PredictorPlan?> PredictorAt,
    IReadOnlyList<string> Notes
);
