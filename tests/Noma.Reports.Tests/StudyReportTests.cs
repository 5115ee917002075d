using System.Text;
using System.Text.RegularExpressions;
using Noma.Core.Configuration;
using Noma.Reports.Drawing;
using Noma.Studies.Metrics;
using Noma.Studies.Plans;
using Noma.Studies.Summaries;
using static Noma.Reports.Tests.Sample;

namespace Noma.Reports.Tests;

public sealed class StudyReportTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Each_combination_of_the_other_keys_gets_a_set_of_figures()
    {
        Write(Flat(Sweep("min_rate", 0, 1), Sweep("model", "los", "nlos"), Sweep("snr_db", -2.5)));

        Assert.Equal(["asr_model-los_snr_db--2.5.svg", "asr_model-nlos_snr_db--2.5.svg"], _folder.Figures("asr*"));
        Assert.Equal(6, _folder.Figures().Length);
        Assert.Equal(6, Regex.Count(_folder.Page, "<svg "));
        Assert.DoesNotContain("src=", _folder.Page);
    }

    [Fact]
    public void Each_set_of_figures_begins_with_its_objective_and_the_table_marks_an_own_design()
    {
        static SchemeSummary RowAt(string scheme, ShownValue[] values)
        {
            SchemeSummary row = Row(scheme, 10);
            return row with
            {
                Metrics = new Dictionary<Metric, Studies.Statistics.Estimate>(row.Metrics)
                {
                    [Metric.Worst] = Around(2, 0.5),
                },
                Settings = Settings.Defaults.With(ObjectiveKey.Key, values[1].Text),
                Role = Role.KeepsOwnDesign,
            };
        }

        Write(Study(["fdma"], RowAt, Sweep("snr_db", 0, 10), Sweep("objective", "max-min", "energy-efficiency")));

        string[] figures =
        [
            .. Regex
                .Matches(_folder.Page, @"figures/(\w+?)_objective-[a-z-]+\.svg")
                .Select(link => link.Groups[1].Value),
        ];
        Assert.Equal(
            "worst_rate asr ee feasibility ee asr feasibility worst_rate power_used",
            string.Join(' ', figures)
        );
        Assert.Contains("fdma (own design, not for max-min)", _folder.Page);
    }

    [Fact]
    public void File_names_are_safe_and_differ_even_where_case_is_ignored()
    {
        object[] words =
        [
            "a/b",
            "a\\b",
            "A:B",
            "a_b_2",
            "../../up",
            "波",
            "束",
            "",
            new string('x', 400),
            "y" + new string('x', 400),
        ];
        Write(Flat(Sweep("users", 1, 2), Sweep("file", words)));

        string[] names = _folder.Figures("asr*");
        Assert.Equal(words.Length, names.Distinct(StringComparer.OrdinalIgnoreCase).Count());
        Assert.All(names, name => Assert.Matches(@"^asr_file-[A-Za-z0-9_.-]{0,50}\.svg$", name));
    }

    [Fact]
    public void Stale_figures_go_and_the_users_files_stay()
    {
        Write(Flat(Sweep("users", 1, 2), Sweep("model", "los")));
        File.Copy(_folder["figures/asr_model-los.svg"], _folder["figures/asr_kept.svg"]);
        File.AppendAllText(_folder["figures/ee_model-los.svg"], "<!-- edited -->");

        Write(Flat(Sweep("users", 1, 2)));

        Assert.Equal(["asr.svg", "asr_kept.svg", "ee.svg", "ee_model-los.svg", "feasibility.svg"], _folder.Figures());
    }

    [Fact]
    public void A_stale_figure_that_is_held_is_named_and_goes_the_next_time()
    {
        Write(Flat(Sweep("users", 1, 2), Sweep("model", "los")));
        File.Delete(_folder["report.html"]);

        using (File.Open(_folder["figures/asr_model-los.svg"], FileMode.Open, FileAccess.Read, FileShare.None))
        {
            IOException error = Assert.ThrowsAny<IOException>(() => Write(Flat(Sweep("users", 1, 2))));
            Assert.Contains("asr_model-los.svg: another program has it open", error.Message);
        }

        Assert.Contains("<svg ", _folder.Page);
        Assert.Equal(["asr_model-los.svg"], _folder.Figures("*model*"));
        Write(Flat(Sweep("users", 1, 2)));
        Assert.Empty(_folder.Figures("*model*"));
    }

    [Fact]
    public void Without_a_usable_font_the_svgs_are_written_and_a_note_says_why_there_is_no_pdf()
    {
        StudyReport.Write(Flat(), _folder.Root);
        File.WriteAllText(_folder["Arial.ttf"], "not a font");

        string note = Assert.Single(
            StudyReport.Write(Flat(), _folder.Root, new PdfFonts(FontFiles.In([_folder.Root, _folder["missing"]])))
        );

        Assert.Contains("no usable TrueType font", note);
        Assert.Equal(["asr.svg", "ee.svg", "feasibility.svg"], _folder.Figures());
        Assert.Empty(_folder.Figures("*.pdf"));
        Assert.DoesNotContain(".pdf", _folder.Page);
    }

    [Fact]
    public void With_the_installed_fonts_there_are_vector_pdfs_that_embed_one_or_else_a_note()
    {
        IReadOnlyList<string> notes = StudyReport.Write(Flat(Sweep("users", 1, 2)), _folder.Root);

        Assert.Equal(FontFiles.Installed().Any() ? (3, 0) : (0, 1), (_folder.Figures("*.pdf").Length, notes.Count));
        Assert.All(_folder.Figures("*.pdf"), name =>
        {
            string pdf = File.ReadAllText(_folder["figures/" + name], Encoding.Latin1);
            Assert.StartsWith("%PDF-", pdf);
            Assert.Contains("/FontFile2", pdf);
            Assert.Contains("/ToUnicode", pdf);
            Assert.DoesNotMatch(@"/Subtype\s*/Image", pdf);
        });
    }

    [Fact]
    public void Fonts_with_the_widths_of_Helvetica_come_first()
    {
        Directory.CreateDirectory(_folder["deep"]);
        string[] files = ["deep/ARIAL.TTF", "DejaVuSans.ttf", "Odd-Regular.ttf", "Odd-Bold.ttf"];
        Array.ForEach([.. files, "readme.txt"], file => File.WriteAllText(_folder[file], ""));

        Assert.Equal(files.Select(Path.GetFileName), FontFiles.In([_folder.Root]).Select(Path.GetFileName));
    }

    [Fact]
    public void The_page_gives_intervals_gains_times_and_why_a_point_stopped()
    {
        StudySummary study = Study(["bc-pso", "fdma"], (scheme, _) =>
            scheme == "fdma" ? Row(scheme, 14.25, 0.75, gain: Around(4.25, 0.004)) : Row(scheme, 10)
        );
        Write(study with { TargetCi95 = 0.1, Points = [study.Points[0] with { Status = PointStatus.LimitReached }] });

        string page = System.Net.WebUtility.HtmlDecode(_folder.Page);
        Assert.All(
            [
                "14.25 [13.50, 15.00]",
                "4.250 [4.246, 4.254]",
                "100.0 [96.3, 100.0]",
                "20.0 ms",
                "max_realizations reached",
                "seed = 1",
            ],
            text => Assert.Contains(text, page)
        );
        Assert.DoesNotContain("unfinished", page);
    }

    [Fact]
    public void The_users_text_never_becomes_markup()
    {
        const string Text = "</title></pre><script>\"\u0001";
        StudySummary study = Study(
            [Text, "fdma"],
            (scheme, _) => Row(scheme, 1),
            Sweep("variable", Text),
            Sweep("file", Text)
        );
        StudyReport.Write(study with { Name = Text, ExperimentToml = Text, TargetCi95 = 1 }, _folder.Root);

        Assert.DoesNotContain("<script", _folder.Page);
        Assert.DoesNotContain('\u0001', _folder.Page);
        Assert.Contains("<h1>&lt;/title&gt;&lt;/pre&gt;&lt;script&gt;&quot;\\u0001</h1>", _folder.Page);
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(1, 7)]
    [InlineData(2, 0)]
    [InlineData(2, 1e-300)]
    public void Empty_single_and_zero_results_still_give_sound_figures(int realizations, double asr)
    {
        (string, object[])[][] sweeps =
        [
            [],
            [Sweep("users", 4)],
            [Sweep("users", 4, 4)],
            [Sweep("users", 4, 5)],
            [Sweep("min_rate", 1, "[1, 2]")],
        ];
        foreach ((string, object[])[] sweep in sweeps)
        {
            StudyReport.Write(
                Study(["bc-pso"], (scheme, _) => Row(scheme, asr, realizations > 1 ? 0 : null, realizations), sweep),
                _folder.Root
            );

            Assert.DoesNotMatch("NaN|Infinity", _folder.Page);
            Assert.Equal(realizations == 0, _folder.Page.Contains("This study is unfinished"));
            Assert.Equal(realizations == 0, Picture.Load(_folder["figures/asr.svg"]).Texts.Contains("not run"));
        }
    }

    [Fact]
    public void A_huge_sweep_is_cut_and_the_page_and_the_notes_say_so()
    {
        object[] Many(int count) => [.. Enumerable.Range(0, count).Cast<object>()];
        IReadOnlyList<string> notes = Write(Flat(Sweep("users", Many(80)), Sweep("paths", Many(125))));

        Assert.Equal(300, _folder.Figures().Length);
        Assert.InRange(_folder.Page.Length, 0, 8 << 20);
        Assert.All(["first 100 of 125 combinations", "first 1,500 of 10,000 points", "all 80 values"], cut =>
        {
            Assert.Contains(notes, note => note.Contains(cut));
            Assert.Contains(cut, _folder.Page);
        });
    }

    private IReadOnlyList<string> Write(StudySummary study) => StudyReport.Write(study, _folder.Root, new PdfFonts([]));
}
