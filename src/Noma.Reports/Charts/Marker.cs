using Noma.Reports.Drawing;
using OxyPlot;

namespace Noma.Reports.Charts;

/// <summary>A polygon around a data point. Open ones are see-through, so that coinciding markers all show.</summary>
internal sealed record Marker(IReadOnlyList<ScreenVector> Corners, bool Filled = false)
{
    public static Marker Dot { get; } = Regular(20, 1.7) with { Filled = true };

    public static Marker Circle { get; } = Regular(24, 2.6);

    public static Marker Square { get; } = Regular(4, 4, 45);

    public static Marker Diamond { get; } = Regular(4, 3.1);

    public static Marker TriangleUp { get; } = Regular(3, 3.1);

    public static Marker TriangleDown { get; } = Regular(3, 3.1, 180);

    public static Marker TriangleLeft { get; } = Regular(3, 3.1, 270);

    public static Marker TriangleRight { get; } = Regular(3, 3.1, 90);

    public static Marker Pentagon { get; } = Regular(5, 3);

    public static Marker Hexagon { get; } = Regular(6, 3.3, 30);

    public static Marker Wedge { get; } = Regular(3, 2.4) with { Filled = true };

    public static Marker Bowtie { get; } = new([Polar(3.2, 55), Polar(3.2, 125), Polar(3.2, 305), Polar(3.2, 235)]);

    public static Marker Tripod { get; } = Spiked(3, 3.4, 0, 180);

    public static Marker Plus { get; } = Spiked(4, 3.2, 0, 0);

    public static Marker Cross { get; } = Spiked(4, 3.2, 0, 45);

    public static Marker Asterisk { get; } = Spiked(6, 3.1, 0, 0);

    public static Marker Star { get; } = Spiked(5, 3.6, 1.5, 0);

    public void Draw(Canvas canvas, ScreenPoint centre, OxyColor colour, double scale = 1)
    {
        ScreenPoint[] corners = [.. Corners.Select(corner => centre + corner * scale)];
        OxyColor fill = Filled ? colour : OxyColors.Undefined;
        canvas.Polygon(corners, fill, colour, thickness: 0.7);
    }

    private static Marker Regular(int corners, double radius, double degrees = 0) =>
        new([.. Enumerable.Range(0, corners).Select(corner => Polar(radius, degrees + 360.0 * corner / corners))]);

    private static Marker Spiked(int spikes, double outer, double inner, double degrees)
    {
        ScreenVector Corner(int corner) => Polar(corner % 2 == 0 ? outer : inner, degrees + 180.0 * corner / spikes);
        return new([.. Enumerable.Range(0, 2 * spikes).Select(Corner)]);
    }

    private static ScreenVector Polar(double radius, double degrees) =>
        new(radius * double.SinPi(degrees / 180), -radius * double.CosPi(degrees / 180));
}
