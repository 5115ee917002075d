using Noma.Reports.Charts;
using Noma.Reports.Drawing;
using OxyPlot;

namespace Noma.Reports.Solutions;

/// <summary>One beam's pattern, with each user marked on it at the sample of its strongest direction.</summary>
internal sealed class BeamDrawing(
    int beam,
    AngularSpectrum pattern,
    IReadOnlyList<IReadOnlyList<int>> groups,
    int[] directions,
    Scale gains
)
{
    /// <summary>A beam of norm 1 averages 0 dB whatever N is, so this keeps its side lobes in view.</summary>
    public const double FloorDb = -20;

    public static ScreenPoint PointOf(AngularSpectrum pattern, int sample, Projection project) =>
        project(pattern.Degrees(sample), Math.Max(FloorDb, pattern.Decibels(sample)));

    /// <summary>In a lighter shade of a group's colour.</summary>
    public static void DrawPattern(
        Canvas canvas,
        AngularSpectrum pattern,
        Projection project,
        int group,
        double lineWidth
    )
    {
        OxyColor colour = OxyColor.Interpolate(UserMarks.ColourOf(group), OxyColors.White, 0.25);
        IEnumerable<ScreenPoint> line = Enumerable
            .Range(0, pattern.Count)
            .Select(sample => PointOf(pattern, sample, project));
        canvas.Line([.. line], colour, lineWidth);
    }

    public void Paint(Canvas canvas, Projection project, double lineWidth)
    {
        ScreenPoint At(int sample) => PointOf(pattern, sample, project);

        DrawPattern(canvas, pattern, project, beam, lineWidth);

        IEnumerable<(int, ScreenPoint)> ownUsers = groups[beam].Select(user => (user, At(directions[user])));
        UserMarks.Number(canvas, ownUsers, project(0, gains.Maximum), project(180, gains.Maximum));

        // The beam's own group comes last, so that its marks lie on top.
        foreach (int group in Enumerable.Range(0, groups.Count).OrderBy(group => group == beam))
        {
            foreach (int user in groups[group])
            {
                UserMarks.Draw(canvas, At(directions[user]), group, filled: group == beam);
            }
        }
    }
}
