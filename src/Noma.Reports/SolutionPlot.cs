using Noma.Core;
using Noma.Formats;
using Noma.Reports.Charts;
using Noma.Reports.Drawing;
using Noma.Reports.Pages;
using Noma.Reports.Solutions;
using OxyPlot;

namespace Noma.Reports;

/// <summary>One solution as a picture: each beam's pattern with the users on it, and the swarm's convergence.</summary>
internal static class SolutionPlot
{
    private const double Left = 40,
        TitleSize = 10,
        HeaderHeight = 30,
        HeadingHeight = 11,
        TicksHeight = 14,
        AxisTitleHeight = 15;

    /// <summary>Writes a PDF if the path ends in .pdf and an SVG otherwise, and returns notes for the user's log.</summary>
    public static IReadOnlyList<string> Write(Problem problem, Solution solution, string title, string path) =>
        Write(problem, solution, title, path, PdfFonts.Installed);

    /// <summary>Without a font, the SVG is written in place of a PDF, under the same name with .svg.</summary>
    public static IReadOnlyList<string> Write(
        Problem problem,
        Solution solution,
        string title,
        string path,
        Func<PdfFonts> findFonts
    )
    {
        Figure figure = Compose(problem, solution, title);
        PdfFonts? fonts = path.EndsWith(".pdf", StringComparison.OrdinalIgnoreCase) ? findFonts() : null;
        if (fonts is { CanWrite: true })
        {
            AtomicFile.Write(path, stream => stream.Write(PdfCanvas.Render(figure, fonts)));
            return fonts.Notes;
        }

        string svgPath = fonts is null ? path : Path.ChangeExtension(path, ".svg");
        AtomicFile.WriteText(svgPath, SvgCanvas.Render(figure));
        return fonts is null ? [] : [.. fonts.Notes, $"The plot is in {svgPath}."];
    }

    private static Figure Compose(Problem problem, Solution solution, string title)
    {
        List<Strip> strips = solution.Design is { } design
            ? [.. SolutionPanels.Beams(problem, design, usesSic: solution.SicValid is not null)]
            :
            [
                SolutionPanels.Users(
                    problem,
                    (solution.Feasible ? "This scheme has no single hybrid design" : "The solution is infeasible")
                        + ", so there are no beams to draw. The users:"
                ),
            ];
        if (solution.Convergence is { Count: > 0 } convergence)
        {
            strips.Add(SolutionPanels.Convergence(convergence));
        }

        string outcome = solution.Feasible
            ? $"Sum rate {Numbers.Plain(solution.SumRate)} bit/s/Hz."
            : "Infeasible: no design was found that meets every minimum rate.";
        string facts =
            $"N = {problem.Antennas}, M = {problem.RfChains}, K = {problem.Users}. {outcome}"
            + (
                solution.Design?.Groups.Count > 1
                    ? " One marker shape for each group; filled in the group's own beam."
                    : ""
            );
        return new Figure(title, Figure.PageWidth, HeaderHeight + strips.Sum(HeightOf), canvas =>
        {
            double room = Figure.PageWidth - Left - 10,
                top = HeaderHeight;
            canvas.Label(new ScreenPoint(Left, 9), PlotText.Fit(title, room, TitleSize), size: TitleSize);
            canvas.Label(new ScreenPoint(Left, 21), facts);
            foreach (Strip strip in strips)
            {
                canvas.Label(new ScreenPoint(Left, top + HeadingHeight - 3), PlotText.Fit(strip.Heading, room));
                Panel aligned = strip.Panel with
                {
                    Margins = new OxyThickness(Left - Panel.Padding, Panel.TopMargin, 8, RoomBelow(strip)),
                };
                aligned.Draw(
                    canvas,
                    new OxyRect(0, top + HeadingHeight, Figure.PageWidth, HeightOf(strip) - HeadingHeight)
                );
                top += HeightOf(strip);
            }
        });
    }

    private static double HeightOf(Strip strip) =>
        HeadingHeight + Panel.TopMargin + strip.Height + RoomBelow(strip) + Panel.Padding;

    private static double RoomBelow(Strip strip) => TicksHeight + (strip.Panel.XTitle.Length > 0 ? AxisTitleHeight : 0);
}
