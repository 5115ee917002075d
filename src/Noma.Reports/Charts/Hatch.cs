using Noma.Reports.Drawing;
using OxyPlot;

namespace Noma.Reports.Charts;

/// <summary>The pattern that tells bars apart without colour.</summary>
[Flags]
internal enum Hatch
{
    None = 0,
    Rising = 1,
    Falling = 2,
    Upright = 4,
    Dense = 8,
    Solid = 16,
}

internal static class HatchDrawing
{
    private const double LineWidth = 0.6;

    private static readonly Hatch[] Directions = [Hatch.Rising, Hatch.Falling, Hatch.Upright];

    public static void Draw(this Hatch hatch, Canvas canvas, OxyRect box, OxyColor colour)
    {
        bool solid = hatch.HasFlag(Hatch.Solid);
        canvas.Box(box, OxyColor.Interpolate(colour, OxyColors.White, solid ? 0.15 : 0.8), OxyColors.Undefined, 0);
        OxyColor ink = solid ? OxyColors.White : colour;
        double gap = hatch.HasFlag(Hatch.Dense) ? 2.4 : 5;
        foreach (Hatch direction in Directions.Where(direction => hatch.HasFlag(direction)))
        {
            canvas.Line(Zigzag(direction, box, gap), ink, LineWidth);
        }

        canvas.Box(box, OxyColors.Undefined, colour, LineWidth);
    }

    /// <summary>
    /// All strokes of one direction as a single line, which keeps files small. Its turns lie under the box's border.
    /// </summary>
    private static List<ScreenPoint> Zigzag(Hatch direction, OxyRect box, double gap)
    {
        List<ScreenPoint> line = [];
        double slant = direction == Hatch.Upright ? 0 : 1;
        for (double x = gap - slant * box.Height; x < box.Width; x += gap)
        {
            // How far up or down the stroke lies inside the box.
            double from = Math.Max(0, -x);
            double to = slant == 0 ? box.Height : Math.Min(box.Height, box.Width - x);
            double[] ends = line.Count % 4 == 0 ? [from, to] : [to, from];
            foreach (double along in ends)
            {
                double y = direction == Hatch.Rising ? box.Bottom - along : box.Top + along;
                line.Add(new ScreenPoint(box.Left + x + slant * along, y));
            }
        }

        return line;
    }
}
