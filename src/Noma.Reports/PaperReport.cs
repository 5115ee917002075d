using Noma.Formats;
using Noma.Reports.Drawing;
using Noma.Reports.Figures;
using Noma.Reports.Pages;
using Noma.Reports.Paper;
using Noma.Studies.Metrics;
using Noma.Studies.Summaries;

namespace Noma.Reports;

/// <summary>The paper's six figures and its claims, on one page above the three studies' folders.</summary>
internal static class PaperReport
{
    /// <summary>The paper has two for each study; only further swept keys give more.</summary>
    private const int MaxFiguresOfStudy = 8;
    private const int MaxDepartures = 12;

    private static readonly (string Key, string Symbol, string Unit)[] CaptionSettings =
    [
        ("antennas", "N", ""),
        ("rf_chains", "M", ""),
        ("users", "K", ""),
        ("snr_db", "P/σ²", " dB"),
        ("min_rate", "r", " bit/s/Hz"),
    ];

    /// <summary>Writes figures/ and report.html into the folder, and returns notes for the user's log.</summary>
    public static IReadOnlyList<string> Write(
        StudySummary minRate,
        StudySummary snr,
        StudySummary rfChains,
        string folder
    )
    {
        PaperStudy[] studies = [PaperStudy.MinRate(minRate), PaperStudy.Snr(snr), PaperStudy.RfChains(rfChains)];
        Page page = new("The paper's evaluation, run again");
        page.Paragraph(
            "Zhu, Zhang, Xiao, Cao, Wu and Xia, "
                + "\"Millimeter-Wave NOMA with User Grouping, Power Allocation and Hybrid Beamforming\"."
        );
        page.Paragraph(
            "bc-pso is the paper's scheme, and bc-pso-ideal the same without interference between groups. "
                + "head-steered stands for the paper's reference [13]; it is our reconstruction, "
                + "so a verdict that rests on it may not carry over to the original. "
                + "Error bars are 95% intervals, and an infeasible draw counts with a sum rate of 0. "
                + "The paper's claims are checked at the end."
        );
        page.Paragraph(
            "The paper's baselines are weak ones. The schemes sdma and rsma are stronger rivals on the same hardware, "
                + "and the manual's page \"When does NOMA pay?\" (docs/when-noma-pays.md) compares NOMA with them. "
                + "Its experiments are in experiments/rivals/."
        );

        PdfFonts fonts = PdfFonts.Installed();
        UnwrittenFiles unwritten = new();
        FigureFolder files = new(folder, fonts, unwritten);
        List<string> notes = [.. studies.SelectMany(study => AddStudy(page, study, files))];
        files.RemoveStale();
        foreach (string note in fonts.Notes)
        {
            page.Notice(note);
            notes.Add(note);
        }

        ClaimsSection.Add(page, PaperClaims.All(studies[0], studies[1], studies[2]));
        unwritten.Try(() => page.Save(folder));
        unwritten.ThrowIfAny();
        return notes;
    }

    /// <summary>Returns what was left out.</summary>
    private static List<string> AddStudy(Page page, PaperStudy study, FigureFolder files)
    {
        page.Heading(study.Title);
        page.Link("This study's own report, with feasibility, tables and settings", $"{study.Folder}/{Page.FileName}");
        if (!study.Summary.IsFinished)
        {
            page.Notice("This study is unfinished. Its figures show what is stored so far.");
        }

        string[] departures =
        [
            .. study.Summary.Points.SelectMany(point => PaperSettings.Departures(study, point)).Distinct(),
        ];
        if (departures.Length > 0)
        {
            string more = departures.Length > MaxDepartures ? " and more" : "";
            page.Notice($"Off the paper's settings: {string.Join(", ", departures.Take(MaxDepartures))}{more}.");
        }

        foreach (string caution in Cautions.Of(study.Summary))
        {
            page.Notice(caution);
        }

        IReadOnlyList<Slice> slices = Slice.Of(study.Summary);
        foreach (Slice slice in slices.Take(MaxFiguresOfStudy))
        {
            SavedFigure figure = files.Save(
                study.Folder + slice.FileSuffix,
                SliceFigure.Of(slice, Metric.Asr, Metric.Ee)
            );
            page.Subheading(slice.Setting);
            page.Figure(figure, $"{figure.Description}. {Caption(slice)} {SliceFigure.Omission(slice)}");
        }

        if (slices.Count <= MaxFiguresOfStudy)
        {
            return [];
        }

        string note =
            $"The paper's page shows the first {MaxFiguresOfStudy} of {slices.Count:N0} figures "
            + $"of {study.Folder}; see that study's own report.";
        page.Notice(note);
        return [note];
    }

    private static string Caption(Slice slice)
    {
        List<string> parts = [];
        foreach ((string key, string symbol, string unit) in CaptionSettings.Prepend(("model", "model", "")))
        {
            if (slice.Study.SweptKeys.All(swept => swept.Name != key))
            {
                parts.Add($"{symbol} = {PaperSettings.ValueOf(slice.Study, slice.Points.First(), key)?.Text}{unit}");
            }
        }

        parts.Add(Numbers.Realizations(slice.Points));
        return string.Join(", ", parts) + ".";
    }
}
