using static Noma.Core.Configuration.ValueKind;

namespace Noma.Core.Configuration;

/// <summary>The keys of the base station's array: docs/channel-models.md.</summary>
internal static class ArrayKeys
{
    public const string Table = "array";

    // In the order of AntennaElement.
    private static readonly string[] Elements = ["isotropic", "3gpp"];

    public static readonly Key Rows = new(Table, "rows", Whole(1, 4096), 1, "Divides antennas; 1 is a horizontal line")
    {
        Label = "Rows of the array",
    };

    public static readonly Key Spacing = new(
        Table,
        "spacing",
        Number(0.01, 10),
        0.5,
        "Between neighbouring antennas, in wavelengths"
    )
    {
        Label = "Antenna spacing (wavelengths)",
    };

    public static readonly Key Element = new(
        Table,
        "element",
        OneOf(Elements),
        Elements[0],
        "Each antenna's pattern; 3gpp has 8 dBi and is 65° wide"
    )
    {
        Label = "Antenna element",
    };

    public static IReadOnlyList<Key> All { get; } = [Rows, Spacing, Element];

    public static AntennaArray Read(int antennas, Settings settings)
    {
        AntennaElement element = (AntennaElement)Array.IndexOf(Elements, settings.Text(Element));
        return new AntennaArray(antennas, settings.Whole(Rows), settings.Number(Spacing), element);
    }

    /// <summary>As scripts are told it.</summary>
    public static Dictionary<string, object?> Fields(this AntennaArray array) =>
        new()
        {
            [Rows.Name] = array.Rows,
            ["columns"] = array.Columns,
            [Spacing.Name] = array.Spacing,
            [Element.Name] = Elements[(int)array.Element],
        };
}
