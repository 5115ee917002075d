using Noma.Core;
using Noma.Formats;
using Noma.Reports.Charts;
using Noma.Reports.Drawing;
using Noma.Reports.Pages;
using Noma.Reports.Solutions;
using OxyPlot;

namespace Noma.Reports;

/// <summary>One solution as a picture: its slots, its beams and their users, and a swarm's convergence.</summary>
internal static class SolutionPlot
{
    private const double Left = 40;
    private const double TextWidth = Figure.PageWidth - Left - 10;
    private const double TitleSize = 10;
    private const double HeaderHeight = 30;
    private const double HeadingHeight = 11;
    private const double TicksHeight = 14;
    private const double AxisTitleHeight = 15;

    /// <summary>
    /// Writes a PDF if the path ends in .pdf and an SVG otherwise, and returns notes for the user's log.
    /// </summary>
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
        bool showsStreams = solution is { Groups: null, Transmission.Slots.Count: > 0 };
        TransmissionPanels? streams = showsStreams ? new TransmissionPanels(problem, solution) : null;
        IReadOnlyList<Strip> strips = streams?.Strips ?? StripsOf(problem, solution);
        IReadOnlyList<string> notes = streams?.Notes ?? [];
        double header = HeaderHeight + notes.Count * HeadingHeight;
        return new Figure(title, Figure.PageWidth, header + strips.Sum(HeightOf), Draw);

        void Draw(Canvas canvas)
        {
            canvas.Label(new ScreenPoint(Left, 9), PlotText.Fit(title, TextWidth, TitleSize), size: TitleSize);
            canvas.Label(new ScreenPoint(Left, 21), Facts(problem, solution));
            foreach ((int line, string note) in notes.Index())
            {
                canvas.Label(new ScreenPoint(Left, 21 + (line + 1) * HeadingHeight), note);
            }

            double top = header;
            foreach (Strip strip in strips)
            {
                DrawStrip(canvas, strip, top);
                top += HeightOf(strip);
            }
        }
    }

    private static List<Strip> StripsOf(Problem problem, Solution solution)
    {
        List<Strip> strips = [];
        if (solution.Design is { } design)
        {
            strips.AddRange(SolutionPanels.Beams(problem, design, usesSic: solution.SicValid is not null));
        }
        else
        {
            string reason = solution.Feasible
                ? "This scheme has no single hybrid design"
                : "The solution is infeasible";
            strips.Add(SolutionPanels.Users(problem, $"{reason}, so there are no beams to draw. The users:"));
        }

        if (solution.Convergence is { Count: > 0 } convergence)
        {
            Strip strip = SolutionPanels.Convergence(convergence);
            bool isImpaired = problem.CsiError > 0 || problem.SicResidual > 0;
            strips.Add(
                isImpaired ? strip with { Heading = $"{strip.Heading}; it assumes perfect CSI and SIC" } : strip
            );
        }

        return strips;
    }

    private static string Facts(Problem problem, Solution solution)
    {
        string why = solution.WasSent
            ? "the design misses a minimum rate"
            : "no design was found that meets every minimum rate";
        string outcome = solution.Feasible
            ? $"Sum rate {Numbers.Plain(solution.SumRate)} bit/s/Hz."
            : $"Infeasible: {why}.";
        string key =
            solution.Design?.Groups.Count > 1
                ? " One marker shape for each group; filled in the group's own beam."
                : "";
        return $"N = {problem.Antennas}, M = {problem.RfChains}, K = {problem.Users}. {outcome}{key}";
    }

    private static void DrawStrip(Canvas canvas, Strip strip, double top)
    {
        canvas.Label(new ScreenPoint(Left, top + HeadingHeight - 3), PlotText.Fit(strip.Heading, TextWidth));
        OxyThickness margins = new(Left - Panel.Padding, Panel.TopMargin, 8, RoomBelow(strip));
        OxyRect area = new(0, top + HeadingHeight, Figure.PageWidth, HeightOf(strip) - HeadingHeight);
        Panel aligned = strip.Panel with { Margins = margins };
        aligned.Draw(canvas, area);
    }

    private static double HeightOf(Strip strip) =>
        HeadingHeight + Panel.TopMargin + strip.Height + RoomBelow(strip) + Panel.Padding;

    private static double RoomBelow(Strip strip) => TicksHeight + (strip.Panel.XTitle.Length > 0 ? AxisTitleHeight : 0);
}
