using Noma.Core;
using Noma.Studies.Experiments;
using Noma.Studies.Metrics;
using Noma.Studies.Plans;
using Noma.Studies.Statistics;

namespace Noma.Studies.Summaries;

/// <summary>Everything that tables, figures and reports show, also of an unfinished study.</summary>
/// <param name="Name">The user's text.</param>
/// <param name="ExperimentToml">The experiment with every default filled in.</param>
/// <param name="SweptKeys">The first is the figures' x axis.</param>
/// <param name="FixedSettings">The value of each key that is set and not swept.</param>
/// <param name="Schemes">In the experiment's order; gains are differences from the first.</param>
/// <param name="TargetCi95">The precision that points run on for, if any.</param>
/// <param name="Points">The full grid; the last swept key changes fastest.</param>
internal sealed record StudySummary(
    string Name,
    string ExperimentToml,
    IReadOnlyList<SweptKey> SweptKeys,
    IReadOnlyDictionary<string, ShownValue> FixedSettings,
    IReadOnlyList<string> Schemes,
    double? TargetCi95,
    IReadOnlyList<PointSummary> Points
)
{
    /// <summary>How the channel files were read, and the warnings given when the study was run.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    public bool HasControlVariates { get; init; }

    public FigureSettings Figure { get; init; } = FigureSettings.Plain;

    public bool IsFinished => Points.All(point => point.Status != PointStatus.Unfinished);

    /// <summary>More than one where <c>objective</c> is swept.</summary>
    public IReadOnlyList<Objective> Objectives => PointSummary.ObjectivesOf(Points);
}

/// <summary>A key and its axis label with the unit, such as "Minimum rate (bit/s/Hz)".</summary>
internal sealed record SweptKey(string Name, string Label)
{
    /// <summary>The name of the first key that it moves together with; its own if it moves alone.</summary>
    public string Leader { get; init; } = Name;
}

/// <summary>A setting as tables print it, and its number unless it is a word, a list or a switch.</summary>
internal sealed record ShownValue(string Text, double? Number);

/// <summary>One value for each swept key, and one row for each scheme.</summary>
internal sealed record PointSummary(
    IReadOnlyList<ShownValue> Values,
    PointStatus Status,
    IReadOnlyList<SchemeSummary> Schemes
)
{
    /// <summary>With control variates off, the share of its time that the point would need with them.</summary>
    public double? TimeShareWithControl { get; init; }

    /// <summary>Whether they are on, and were not worth their time here.</summary>
    public bool IsControlUnused { get; init; }

    /// <summary>Each once, in the order of the points.</summary>
    public static Objective[] ObjectivesOf(IEnumerable<PointSummary> points) =>
        [.. points.Select(point => point.Schemes[0].Objective).Distinct()];
}

/// <summary>One scheme at one point.</summary>
/// <param name="Scheme">A plug-in's name is the user's text.</param>
/// <param name="Realizations">How many are counted; 0 before the first is solved.</param>
/// <param name="Metrics">Null, or left out, where a metric has no value.</param>
internal sealed record SchemeSummary(string Scheme, int Realizations, IReadOnlyDictionary<Metric, Estimate?> Metrics)
{
    /// <summary>The mean, on whichever machines solved them.</summary>
    public double? SecondsPerSolve { get; init; }

    /// <summary>The predictor's draws that sharpen its means; 0 where they are plain.</summary>
    public int PredictorDraws { get; init; }

    /// <summary>Of all users' rates, at equal steps from 0 to 100%; null unless every draw has them.</summary>
    public IReadOnlyList<double>? RateQuantiles { get; init; }

    public int RealizationsWithoutRates { get; init; }

    /// <summary>Those of the point.</summary>
    public Settings Settings { get; init; } = Settings.Defaults;

    public Role Role { get; init; }

    /// <summary>What its RF chains and phase shifters consume.</summary>
    public double CircuitWatts { get; init; }

    public Objective Objective => ObjectiveKey.In(Settings);

    /// <summary>What tables say beside it, if it is not known to serve the objective.</summary>
    public string Mark => Role.Mark(Objective);

    /// <summary>The value of the objective.</summary>
    public Estimate? Score => this[Metric.Following(Objective)];

    public Estimate? Asr => this[Metric.Asr];

    public Estimate? Ee => this[Metric.Ee];

    public Estimate? Gain => this[Metric.Gain];

    public Estimate? this[Metric metric] => Metrics.GetValueOrDefault(metric);
}
