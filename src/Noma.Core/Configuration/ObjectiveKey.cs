namespace Noma.Core.Configuration;

/// <summary>The key <c>objective</c>, and the names of its values.</summary>
internal static class ObjectiveKey
{
    // In the order of Objective.
    private static readonly string[] Names = ["sum-rate", "max-min", "energy-efficiency"];

    public static Key Key { get; } =
        new(
            SystemKeys.Table,
            "objective",
            ValueKind.OneOf(Names),
            Names[0],
            "What designs maximise, and what tables, figures and target_ci95 follow"
        )
        {
            Label = "Objective",
        };

    public static Objective In(Settings settings) => (Objective)Array.IndexOf(Names, settings.Text(Key));

    public static string Name(this Objective objective) => Names[(int)objective];
}
