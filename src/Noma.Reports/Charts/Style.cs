using OxyPlot;

namespace Noma.Reports.Charts;

/// <summary>How a scheme looks. Marker, dashes and hatch each tell our schemes apart without colour.</summary>
internal sealed record Style(OxyColor Colour, Marker Marker, double[]? Dashes, Hatch Hatch)
{
    public const double LineWidth = 0.9;

    // Okabe and Ito's palette for the colour-blind, without its yellow and with a darker sky blue for greyscale;
    // some of Paul Tol's; and a purple, a crimson and a brown, since neither has enough.
    public static readonly OxyColor Blue = OxyColor.Parse("#0072B2");
    public static readonly OxyColor Sky = OxyColor.Parse("#3E9FD8");
    public static readonly OxyColor Green = OxyColor.Parse("#009E73");
    public static readonly OxyColor Red = OxyColor.Parse("#D55E00");
    public static readonly OxyColor Pink = OxyColor.Parse("#CC79A7");
    public static readonly OxyColor Orange = OxyColor.Parse("#E69F00");
    public static readonly OxyColor Wine = OxyColor.Parse("#882255");
    public static readonly OxyColor Indigo = OxyColor.Parse("#332288");
    public static readonly OxyColor Olive = OxyColor.Parse("#999933");
    public static readonly OxyColor Purple = OxyColor.Parse("#9933BB");
    public static readonly OxyColor Crimson = OxyColor.Parse("#CC1133");
    public static readonly OxyColor Brown = OxyColor.Parse("#8C510A");
    public static readonly OxyColor Teal = OxyColor.Parse("#225555");
    public static readonly OxyColor Grey = OxyColor.Parse("#777777");
    public static readonly OxyColor Ink = OxyColor.Parse("#222222");

    /// <summary>The three swarms often coincide, so their markers nest: a dot in a circle in a square.</summary>
    private static readonly Dictionary<string, Style> BuiltIn = new()
    {
        ["bc-pso"] = new(Blue, Marker.Dot, null, Hatch.Solid),
        ["bc-pso-ideal"] = new(Sky, Marker.Square, [4, 2.5], Hatch.None),
        ["bc-pso-graded"] = new(Indigo, Marker.Circle, [9, 2], Hatch.Solid | Hatch.Rising),
        ["head-steered"] = new(Red, Marker.TriangleUp, [6, 2, 1.2, 2], Hatch.Rising),
        ["fdma"] = new(Pink, Marker.TriangleDown, [2.5, 1.5], Hatch.Falling | Hatch.Dense),
        ["tdma-zf"] = new(Green, Marker.Diamond, [6, 1.5, 1.2, 1.5, 1.2, 1.5], Hatch.Rising | Hatch.Falling),
        ["digital-zf"] = new(Ink, Marker.Cross, [1.2, 1.8], Hatch.Upright | Hatch.Dense),
        ["joint-gradient"] = new(Orange, Marker.Star, [12, 1.5, 3, 1.5], Hatch.Solid | Hatch.Rising | Hatch.Falling),
        ["upper-bound"] = new(Grey, Marker.Plus, [1.2, 4], Hatch.Falling),
        ["sdma"] = new(Purple, Marker.Hexagon, [5, 1.2], Hatch.Solid | Hatch.Falling),
        ["rsma"] = new(Crimson, Marker.Wedge, [9, 1.5, 1.2, 1.5], Hatch.Solid | Hatch.Rising | Hatch.Dense),
        ["digital-linear"] = new(Brown, Marker.Bowtie, [3, 1.5, 1.2, 1.5], Hatch.Solid | Hatch.Upright | Hatch.Dense),
        ["digital-dpc"] = new(Teal, Marker.Tripod, [1.2, 1.5, 1.2, 5], Hatch.Rising | Hatch.Falling | Hatch.Dense),
    };

    private static readonly double[]?[] FamilyDashes =
    [
        null,
        [5, 2.5],
        [1.2, 1.8],
        [6, 2, 1.2, 2],
        [11, 3],
        [6, 1.5, 1.2, 1.5, 1.2, 1.5],
        [2.5, 5],
        [11, 2, 3.5, 2],
    ];

    // Lengths without a common factor, so that many plug-ins pass before a combination returns.
    private static readonly OxyColor[] PluginColours = [Wine, Olive, OxyColor.Parse("#117733")];
    private static readonly Marker[] PluginMarkers =
    [
        Marker.Diamond with
        {
            Filled = true,
        },
        Marker.TriangleRight,
        Marker.Pentagon,
        Marker.TriangleLeft with
        {
            Filled = true,
        },
        Marker.Asterisk,
    ];

    private static readonly double[][] PluginDashes =
    [
        [14, 3],
        [3, 3],
        [8, 2, 3, 2],
        [3, 1.5, 3, 5],
    ];
    private static readonly Hatch[] PluginHatches =
    [
        Hatch.Solid | Hatch.Upright,
        Hatch.Rising | Hatch.Dense,
        Hatch.Upright,
        Hatch.Solid | Hatch.Falling | Hatch.Dense,
    ];

    /// <summary>Our schemes look the same in every figure; plug-ins take their looks in their order.</summary>
    public static Style[] Of(IReadOnlyList<string> schemes)
    {
        int plugins = 0;
        return [.. schemes.Select(scheme => BuiltIn.GetValueOrDefault(scheme) ?? Spare(plugins++))];
    }

    /// <summary>The first family's lines are solid.</summary>
    public static double[]? DashesOfFamily(int family) => FamilyDashes[family % FamilyDashes.Length];

    /// <summary>A look that none of our schemes has.</summary>
    public static Style Spare(int index) =>
        new(
            PluginColours[index % PluginColours.Length],
            PluginMarkers[index % PluginMarkers.Length],
            PluginDashes[index % PluginDashes.Length],
            PluginHatches[index % PluginHatches.Length]
        );
}
