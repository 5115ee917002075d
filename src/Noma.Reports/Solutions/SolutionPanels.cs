using Noma.Core;
using Noma.Core.Evaluation;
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
    private static readonly Scale Angles = Scale.Stepped(0, 180, 15);

    /// <summary>One panel for each beam, since overlaid patterns cannot be told apart.</summary>
    public static IEnumerable<Strip> Beams(Problem problem, NomaDesign design, bool usesSic)
    {
        int[] directions = [.. Spectra(problem).Select(spectrum => spectrum.Peak)];
        AngularSpectrum[] patterns =
        [
            .. (design.Analog * design.Digital).EnumerateColumns().Select(beam => SpectrumOf(beam, problem)),
        ];
        double height = PatternHeight(patterns.Length);
        Scale gains = GainScale(patterns, height);
        for (int beam = 0; beam < patterns.Length; beam++)
        {
            BeamDrawing drawing = new(beam, patterns[beam], design.Groups, directions, gains);
            string angleTitle = beam == patterns.Length - 1 ? AngleTitle(problem, withOutline: true) : "";
            Panel panel = new(Angles, angleTitle, gains, "Gain (dB)", (canvas, project) =>
                drawing.Paint(canvas, project, LineWidth(problem))
            );
            yield return new Strip(BeamHeading(problem, design, beam, usesSic), height, panel);
        }
    }

    /// <summary>One panel for each set of streams. The streams of a set are sent together.</summary>
    public static IEnumerable<Strip> Streams(
        Problem problem,
        IReadOnlyList<(string Heading, SentStream[] Streams)> sets
    )
    {
        int[] directions = [.. Spectra(problem).Select(spectrum => spectrum.Peak)];
        AngularSpectrum[][] patterns =
        [
            .. sets.Select(set => set.Streams.Select(stream => SpectrumOf(stream.Beam, problem)).ToArray()),
        ];
        double height = PatternHeight(sets.Count);
        Scale gains = GainScale(patterns.SelectMany(set => set), height);
        foreach ((int index, (string heading, SentStream[] streams)) in sets.Index())
        {
            StreamDrawing drawing = new(streams, patterns[index], directions);
            string angleTitle = index == sets.Count - 1 ? AngleTitle(problem, withOutline: true) : "";
            Panel panel = new(Angles, angleTitle, gains, "Gain (dB)", (canvas, project) =>
                drawing.Paint(canvas, project, gains, LineWidth(problem))
            );
            yield return new Strip(heading, height, panel);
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
        return new Strip(heading, Height, new Panel(Angles, AngleTitle(problem), gains, "Channel gain (dB)", Paint));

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

    private static double PatternHeight(int panels) => panels <= 2 ? 115 : 80;

    private static double LineWidth(Problem problem) => problem.Antennas > 100 ? 0.35 : 0.6;

    private static Scale GainScale(IEnumerable<AngularSpectrum> patterns, double height)
    {
        double highest = patterns.Select(pattern => pattern.Decibels(pattern.Peak)).Append(0).Max();
        return WithHeadroom(Scale.Stepped(BeamDrawing.FloorDb, 5 * Math.Ceiling(highest / 5), 10), height);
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
        problem.Channels.EnumerateRows().Select(channel => SpectrumOf(channel, problem));

    private static AngularSpectrum SpectrumOf(IList<System.Numerics.Complex> vector, Problem problem) =>
        new([.. vector], problem.AntennaArray);

    private static string AngleTitle(Problem problem, bool withOutline = false) =>
        AngularSpectrum.AngleTitle(problem.AntennaArray, withOutline);

    private static Scale WithHeadroom(Scale scale, double height) =>
        scale.Padded(0, UserMarks.Headroom / (height - UserMarks.Headroom));
}
