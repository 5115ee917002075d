using Noma.Formats;
using Noma.Reports.Drawing;
using Noma.Reports.Figures;
using Noma.Reports.Pages;
using Noma.Studies.Metrics;
using Noma.Studies.Summaries;

namespace Noma.Reports;

/// <summary>A study's figures and its report page.</summary>
internal static class StudyReport
{
    // A sweep may have 10,000 points. These keep the end of its run quick and its page fit to open.
    private const int MaxFigureSets = 100;
    private const int MaxCdfs = 40;
    private const int MaxTableRows = 3000;
    private const int MaxSvgCharacters = 24 << 20;
    private const int MaxSvgCharactersInPage = 4 << 20;

    /// <summary>Writes figures/ and report.html into the folder, and returns notes for the user's log.</summary>
    public static IReadOnlyList<string> Write(StudySummary summary, string folder) =>
        Write(summary, folder, PdfFonts.Installed());

    public static IReadOnlyList<string> Write(StudySummary summary, string folder, PdfFonts fonts)
    {
        Page page = new(summary.Name);
        AddOverview(page, summary);
        StudyTables.AddNotes(page, summary);

        page.Heading("Figures");
        page.Paragraph("Error bars are 95% intervals. An infeasible draw counts with a sum rate of 0.");
        UnwrittenFiles unwritten = new();
        FigureFolder files = new(folder, fonts, unwritten);
        List<string> notes = [.. AddFigures(page, summary, files), .. AddCdfs(page, summary, files), .. fonts.Notes];
        files.RemoveStale();
        notes.ForEach(page.Notice);

        page.Heading("Results");
        PointSummary[] tabled = [.. summary.Points.Take(Math.Max(1, MaxTableRows / summary.Schemes.Count))];
        if (tabled.Length < summary.Points.Count)
        {
            string shown = $"{tabled.Length:N0} of {summary.Points.Count:N0}";
            notes.Add($"The report's tables show the first {shown} points; summary.csv has them all.");
            page.Notice(notes[^1]);
        }

        StudyTables.AddResults(page, summary, tabled);
        if (summary.TargetCi95 is not null)
        {
            page.Heading("Why each point stopped");
            StudyTables.AddStops(page, summary, tabled);
        }

        if (summary.Points.Any(point => point.Schemes[0].PredictorDraws > 0))
        {
            page.Heading("Control variates");
            StudyTables.AddControlVariates(page, summary, tabled);
        }

        page.Heading("Solve times");
        StudyTables.AddSolveTimes(page, summary);
        page.Heading("Settings");
        page.Paragraph("The experiment with every default filled in. Running it gives the same numbers.");
        page.Code(summary.ExperimentToml);
        unwritten.Try(() => page.Save(folder));
        unwritten.ThrowIfAny();
        return notes;
    }

    private static void AddOverview(Page page, StudySummary summary)
    {
        string schemes = Numbers.Count(summary.Schemes.Count, "scheme");
        string points = Numbers.Count(summary.Points.Count, "point");
        page.Paragraph($"{schemes} at {points}, with {Numbers.Realizations(summary.Points)} each.");
        if (!summary.IsFinished)
        {
            int finished = summary.Points.Count(point => point.Status != PointStatus.Unfinished);
            page.Notice(
                $"This study is unfinished: {finished:N0} of {points} done. "
                    + "Figures and tables show what is stored so far."
            );
        }
    }

    /// <summary>Returns what was left out.</summary>
    private static List<string> AddFigures(Page page, StudySummary summary, FigureFolder files)
    {
        IReadOnlyList<Slice> slices = Slice.Of(summary);
        int drawn = 0;
        int shown = 0;
        long characters = 0;
        while (drawn < Math.Min(slices.Count, MaxFigureSets) && characters < MaxSvgCharacters)
        {
            Slice slice = slices[drawn];
            IEnumerable<Metric> metrics = Metric
                .ShownUnder(PointSummary.ObjectivesOf(slice.Points))
                .Where(metric => metric.FigureName is not null && SliceFigure.CanDraw(slice, metric));
            SavedFigure[] figures =
            [
                .. metrics.Select(metric =>
                    files.Save(metric.FigureName + slice.FileSuffix, SliceFigure.Of(slice, metric))
                ),
            ];
            drawn++;
            characters += figures.Sum(figure => figure.Svg.Length);
            if (shown == 0 || characters <= MaxSvgCharactersInPage)
            {
                page.Subheading(slice.Setting);
                page.FigureRow(figures);
                shown++;
            }
        }

        List<string> omissions = [];
        if (drawn < slices.Count)
        {
            omissions.Add(
                $"Figures were drawn for the first {drawn} of {slices.Count:N0} combinations of the other swept keys; "
                    + "summary.csv has them all."
            );
        }

        if (shown < drawn)
        {
            omissions.Add(
                $"The report shows the first {shown} of {drawn} sets of figures; the rest are in {FigureFolder.Name}/."
            );
        }

        omissions.AddRange(slices.Take(1).Select(SliceFigure.Omission).OfType<string>());
        return omissions;
    }

    /// <summary>Returns what was left out.</summary>
    private static List<string> AddCdfs(Page page, StudySummary summary, FigureFolder files)
    {
        Slice[] slices = [.. Slice.OfSinglePoints(summary).Where(RateCdfFigure.CanDraw)];
        SavedFigure[] figures =
        [
            .. slices
                .Take(MaxCdfs)
                .Select(slice => files.Save(RateCdfFigure.FileStem + slice.FileSuffix, RateCdfFigure.Of(slice))),
        ];
        if (figures.Length > 0)
        {
            page.FoldedFigures($"The CDF of the users' rates, in {Numbers.Count(figures.Length, "figure")}", figures);
        }

        return slices.Length > MaxCdfs
            ? [$"The first {MaxCdfs} of {slices.Length:N0} CDFs were drawn; noma export has every user's rate."]
            : [];
    }
}
