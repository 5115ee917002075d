using Noma.Studies.Store;

namespace Noma.Studies.Metrics;

/// <summary>One outcome, with all else that a metric may need.</summary>
/// <param name="Outcome">As it is stored.</param>
/// <param name="Cell">The scheme and point that it counts for.</param>
/// <param name="FirstScore">The first scheme's value of the objective on the same draw, if this is another's.</param>
internal readonly record struct Draw(Outcome Outcome, Cell Cell, double? FirstScore);
