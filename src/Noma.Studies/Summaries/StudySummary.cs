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
    public bool IsFinished => Points.All(point => point.Status != PointStatus.Unfinished);
}

/// <summary>A key and its axis label with the unit, such as "Minimum rate (bit/s/Hz)".</summary>
internal sealed record SweptKey(string Name, string Label);

/// <summary>A setting as tables print it, and its number unless it is a word, a list or a switch.</summary>
internal sealed record ShownValue(string Text, double? Number);

/// <summary>One value for each swept key, and one row for each scheme.</summary>
internal sealed record PointSummary(
    IReadOnlyList<ShownValue> Values,
    PointStatus Status,
    IReadOnlyList<SchemeSummary> Schemes
);

/// <summary>One scheme at one point. What is undefined is null.</summary>
/// <param name="Scheme">A plug-in's name is the user's text.</param>
/// <param name="Realizations">How many are counted; 0 before the first is solved.</param>
/// <param name="Asr">In bit/s/Hz, with infeasible draws as 0.</param>
/// <param name="Ee">In bit/s/Hz/W.</param>
/// <param name="Feasible">The share of feasible draws.</param>
/// <param name="AsrWhenFeasible">The mean over the feasible draws.</param>
/// <param name="SicValid">The share of the feasible draws that SIC can decode.</param>
/// <param name="Gain">This scheme's ASR minus the first scheme's, paired on shared draws; null for the first.</param>
/// <param name="SecondsPerSolve">The mean, on whichever machines solved them.</param>
internal sealed record SchemeSummary(
    string Scheme,
    int Realizations,
    Estimate? Asr,
    Estimate? Ee,
    Proportion? Feasible,
    double? AsrWhenFeasible,
    double? SicValid,
    Estimate? Gain,
    double? SecondsPerSolve
);
