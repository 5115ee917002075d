using Noma.Reports.Charts;
using Noma.Reports.Drawing;
using OxyPlot;

namespace Noma.Reports.Solutions;

/// <summary>
/// How users are marked: by their group's shape and colour, with their numbers in a row along the panel's top.
/// </summary>
internal static class UserMarks
{
    /// <summary>The room in points that the numbers need above the data.</summary>
    public const double Headroom = 22;

    private const double NumberSize = 7;

    private static readonly OxyColor[] Colours =
    [
        Style.Blue,
        Style.Red,
        Style.Green,
        Style.Wine,
        Style.Orange,
        Style.Indigo,
        Style.Pink,
        Style.Ink,
    ];
    private static readonly Marker[] Markers =
    [
        Marker.Circle,
        Marker.TriangleUp,
        Marker.Diamond,
        Marker.TriangleDown,
        Marker.Star,
        Marker.TriangleLeft,
        Marker.Pentagon,
        Marker.TriangleRight,
    ];

    public static OxyColor ColourOf(int group) => Colours[group % Colours.Length];

    public static void Draw(Canvas canvas, ScreenPoint at, int group, bool filled)
    {
        Marker marker = Markers[group % Markers.Length] with { Filled = true };
        marker.Draw(canvas, at, OxyColors.White, filled ? 1.3 : 0.8);
        (marker with { Filled = filled }).Draw(canvas, at, ColourOf(group), filled ? 1 : 0.8);
    }

    /// <summary>
    /// Numbers the users between two top corners, each with a line to its mark; not if they are too many to read.
    /// </summary>
    public static void Number(
        Canvas canvas,
        IEnumerable<(int User, ScreenPoint At)> users,
        ScreenPoint topLeft,
        ScreenPoint topRight
    )
    {
        (int User, ScreenPoint At)[] ordered = [.. users.OrderBy(user => user.At.X)];
        double gap = PlotText.Width($"{ordered.Select(user => user.User).DefaultIfEmpty().Max()}", NumberSize) + 3;
        if (ordered.Length * gap > topRight.X - topLeft.X)
        {
            return;
        }

        double[] wanted = [.. ordered.Select(user => user.At.X)];
        double[] places = Spread(wanted, gap, topLeft.X + gap / 2, topRight.X - gap / 2);
        foreach (((int user, ScreenPoint at), double x) in ordered.Zip(places))
        {
            canvas.Line([new(x, topLeft.Y + 9.5), new(at.X, topLeft.Y + Headroom - 4), at], Style.Grey, 0.4);
            canvas.Label(new ScreenPoint(x, topLeft.Y + 5.5), $"{user}", HorizontalAlignment.Center, NumberSize);
        }
    }

    /// <summary>Moves ascending places apart until they are a gap from each other and within the ends.</summary>
    public static double[] Spread(double[] wanted, double gap, double first, double last)
    {
        // The mean of a push to the right and its mirror image centres each crowd on its users.
        static double[] Mirror(double[] places) => [.. places.Reverse().Select(place => -place)];
        double[] pushedRight = PushRight(wanted, gap, first, last);
        double[] pushedLeft = Mirror(PushRight(Mirror(wanted), gap, -last, -first));
        return [.. pushedRight.Zip(pushedLeft, (right, left) => (right + left) / 2)];
    }

    private static double[] PushRight(double[] wanted, double gap, double first, double last)
    {
        double[] places = [.. wanted];
        for (int index = 0; index < places.Length; index++)
        {
            places[index] = Math.Max(places[index], index == 0 ? first : places[index - 1] + gap);
        }

        for (int index = places.Length - 1; index >= 0; index--)
        {
            places[index] = Math.Min(places[index], index == places.Length - 1 ? last : places[index + 1] - gap);
        }

        return places;
    }
}
