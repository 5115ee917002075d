using Noma.Core;
using Noma.Core.Numerics;
using Noma.Reports.Charts;
using OxyPlot;

namespace Noma.Reports.Solutions;

/// <summary>A panel with the line above it and the height of its frame.</summary>
internal sealed record Strip(string Heading, double Height, Panel Panel);

/// <summary>The panels of a solution's picture.</summary>
internal static class SolutionPanels
{
    private const string AngleTitle = "Angle from the array axis (degrees)";

    /// <summary>A beam of norm 1 averages 0 dB whatever N is, so this keeps its side lobes in view.</summary>
    private const double FloorDb = -20;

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
        Scale gains = WithHeadroom(Scale.Stepped(FloorDb, top, 10), height);
        return patterns.Select(
            (pattern, beam) =>
            {
                IReadOnlyList<int> own = design.Groups[beam];
                string heading =
                    $"Beam {beam}: {100 * own.Sum(user => design.Power[user]) / problem.TotalPower:F1}% of the power; "
                    + (
                        own.Count switch
                        {
                            0 => "no user",
                            1 => "user ",
                            _ => "users ",
                        }
                    )
                    + string.Join(", ", own)
                    + (usesSic && own.Count > 1 ? " (each cancels those after it)" : "");
                return new Strip(
                    heading,
                    height,
                    new Panel(
                        Angles,
                        beam == patterns.Length - 1 ? AngleTitle : "",
                        gains,
                        "Gain (dB)",
                        (canvas, project) =>
                        {
                            ScreenPoint At(int sample) =>
                                project(pattern.Degrees(sample), Math.Max(FloorDb, pattern.Decibels(sample)));

                            canvas.Line(
                                [.. Enumerable.Range(0, pattern.Count).Select(At)],
                                OxyColor.Interpolate(UserMarks.ColourOf(beam), OxyColors.White, 0.25),
                                problem.Antennas > 100 ? 0.35 : 0.6
                            );
                            UserMarks.Number(
                                canvas,
                                own.Select(user => (user, At(directions[user]))),
                                project(0, gains.Maximum),
                                project(180, gains.Maximum)
                            );
                            foreach (
                                (int group, IReadOnlyList<int> users) in design
                                    .Groups.Index()
                                    .OrderBy(group => group.Index == beam)
                            )
                            {
                                foreach (int user in users)
                                {
                                    UserMarks.Draw(canvas, At(directions[user]), group, filled: group == beam);
                                }
                            }
                        }
                    )
                );
            }
        );
    }

    /// <summary>Where the users are and how strong, for an answer without beams.</summary>
    public static Strip Users(Problem problem, string heading)
    {
        const double Height = 120;
        double[] angles = [.. Spectra(problem).Select(spectrum => spectrum.Degrees(spectrum.Peak))];
        double[] decibels = [.. problem.Channels.RowPowers().Select(power => 10 * Math.Log10(power))];
        double[] finite = [.. decibels.Where(double.IsFinite).DefaultIfEmpty()];
        Scale gains = WithHeadroom(Scale.Around(finite.Min() - 1, finite.Max() + 1, maxSteps: 5), Height);
        return new Strip(heading, Height, new Panel(Angles, AngleTitle, gains, "Channel gain (dB)", (canvas, project) =>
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
            }));
    }

    public static Strip Convergence(IReadOnlyList<double> best)
    {
        int last = Math.Max(1, best.Count - 1),
            firstFeasible = best.TakeWhile(rate => rate <= 0).Count();
        Scale iterations = Scale.Around(0, last, maxSteps: 10, minStep: 1);
        string heading =
            firstFeasible == best.Count ? "Convergence: no particle of the swarm was ever feasible"
            : firstFeasible > 0 ? $"Convergence of the swarm, which was first feasible at iteration {firstFeasible}"
            : "Convergence of the swarm";
        Scale rates = Scale.Around(best.Min(), best.Max(), maxSteps: 5).Padded(0.04, 0.04);
        return new Strip(
            heading,
            100,
            new Panel(iterations, "Iteration", rates, "Best sum rate (bit/s/Hz)", (canvas, project) =>
            {
                ScreenPoint[] points = [.. best.Select((rate, iteration) => project(iteration, rate))];
                canvas.Line(points, Style.Ink, Style.LineWidth);
                Marker.Dot.Draw(canvas, points[^1], Style.Ink);
            })
        );
    }

    private static IEnumerable<AngularSpectrum> Spectra(Problem problem) =>
        problem.Channels.EnumerateRows().Select(channel => new AngularSpectrum(channel.ToArray()));

    private static Scale WithHeadroom(Scale scale, double height) =>
        scale.Padded(0, UserMarks.Headroom / (height - UserMarks.Headroom));
}
