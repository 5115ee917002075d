using Noma.Core;
using Noma.Core.Numerics;
using Noma.Reports.Charts;
using Noma.Reports.Drawing;
using OxyPlot;

namespace Noma.Reports.Solutions;

/// <summary>A panel with the line above it and the height of its frame.</summary>
internal sealed record Strip(string Heading, double Height, Panel Panel);

/// <summary>The panels of a solution's picture.</summary>
internal static class SolutionPanels
{
    private const string AngleTitle = "Angle from the array axis (degrees)";

    private static readonly Scale Angles = Scale.Stepped(0, 180, 15);

    /// <summary>One panel for each beam, since overlaid patterns cannot be told apart.</summary>
    public static IEnumerable<Strip> Beams(Problem problem, NomaDesign design, bool usesSic)
    {
        int[] directions = [.. Spectra(problem).Select(spectrum => spectrum.Peak)];
        AngularSpectrum[] patterns =
        [
            .. (design.Analog * design.Digital).EnumerateColumns().Select(beam => new AngularSpectrum(beam.ToArray())),
        ];
        double top = 5 * Math.Ceiling(Math.Max(0, patterns.Max(pattern => pattern.Decibels(pattern.Peak))) / 5);
        double height = patterns.Length <= 2 ? 115 : 80;
        Scale gains = WithHeadroom(Scale.Stepped(BeamDrawing.FloorDb, top, 10), height);
        for (int beam = 0; beam < patterns.Length; beam++)
        {
            BeamDrawing drawing = new(beam, patterns[beam], design.Groups, directions, gains);
            double lineWidth = problem.Antennas > 100 ? 0.35 : 0.6;
            string angleTitle = beam == patterns.Length - 1 ? AngleTitle : "";
            Panel panel = new(Angles, angleTitle, gains, "Gain (dB)", (canvas, project) =>
                drawing.Paint(canvas, project, lineWidth)
            );
            yield return new Strip(BeamHeading(problem, design, beam, usesSic), height, panel);
        }
    }

    /// <summary>Where the users are and how strong, for an answer without beams.</summary>
    public static Strip Users(Problem problem, string heading)
    {
        const double Height = 120;
        double[] angles = [.. Spectra(problem).Select(spectrum => spectrum.Degrees(spectrum.Peak))];
        double[] decibels = [.. problem.Channels.RowPowers().Select(power => 10 * Math.Log10(power))];
        double[] finite = [.. decibels.Where(double.IsFinite).DefaultIfEmpty()];
        Scale gains = WithHeadroom(Scale.Around(finite.Min() - 1, finite.Max() + 1, maxSteps: 5), Height);
        return new Strip(heading, Height, new Panel(Angles, AngleTitle, gains, "Channel gain (dB)", Paint));

        void Paint(Canvas canvas, Projection project)
        {
            ScreenPoint[] places =
            [
                .. angles.Zip(decibels, (angle, gain) => project(angle, Math.Max(gains.Minimum, gain))),
            ];
            UserMarks.Number(canvas, places.Index(), project(0, gains.Maximum), project(180, gains.Maximum));
            foreach (ScreenPoint place in places)
            {
                UserMarks.Draw(canvas, place, group: 0, filled: true);
            }
        }
    }

    public static Strip Convergence(IReadOnlyList<double> best)
    {
        Scale iterations = Scale.Around(0, Math.Max(1, best.Count - 1), maxSteps: 10, minStep: 1);
        Scale rates = Scale.Around(best.Min(), best.Max(), maxSteps: 5).Padded(0.04, 0.04);
        Panel panel = new(iterations, "Iteration", rates, "Best sum rate (bit/s/Hz)", Paint);
        return new Strip(ConvergenceHeading(best), 100, panel);

        void Paint(Canvas canvas, Projection project)
        {
            ScreenPoint[] points = [.. best.Select((rate, iteration) => project(iteration, rate))];
            canvas.Line(points, Style.Ink, Style.LineWidth);
            Marker.Dot.Draw(canvas, points[^1], Style.Ink);
        }
    }

    private static string BeamHeading(Problem problem, NomaDesign design, int beam, bool usesSic)
    {
        IReadOnlyList<int> group = design.Groups[beam];
        double percent = 100 * group.Sum(user => design.Power[user]) / problem.TotalPower;
        string users = group.Count switch
        {
            0 => "no user",
            1 => $"user {group[0]}",
            _ => $"users {string.Join(", ", group)}",
        };
        string sic = usesSic && group.Count > 1 ? " (each cancels those after it)" : "";
        return $"Beam {beam}: {percent:F1}% of the power; {users}{sic}";
    }

    private static string ConvergenceHeading(IReadOnlyList<double> best)
    {
        int firstFeasible = best.TakeWhile(rate => rate <= 0).Count();
        if (firstFeasible == best.Count)
        {
            return "Convergence: no particle of the swarm was ever feasible";
        }

        return firstFeasible > 0
            ? $"Convergence of the swarm, which was first feasible at iteration {firstFeasible}"
            : "Convergence of the swarm";
    }

    private static IEnumerable<AngularSpectrum> Spectra(Problem problem) =>
        problem.Channels.EnumerateRows().Select(channel => new AngularSpectrum(channel.ToArray()));

    private static Scale WithHeadroom(Scale scale, double height) =>
        scale.Padded(0, UserMarks.Headroom / (height - UserMarks.Headroom));
}
