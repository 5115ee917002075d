using Noma.Reports.Paper;
using Noma.Studies.Statistics;
using Noma.Studies.Summaries;
using static Noma.Reports.Tests.Sample;

namespace Noma.Reports.Tests;

public sealed class PaperTests
{
    private const string TenAhead = "From r = 1 to 2";

    private static readonly string[] Schemes =
    [
        "bc-pso",
        "bc-pso-ideal",
        "head-steered",
        "fdma",
        "tdma-zf",
        "digital-zf",
    ];
    private static readonly (string, object[]) Models = Sweep("model", "los", "nlos"),
        Rates = Sweep("min_rate", 0, 0.5, 1, 1.5, 2, 2.5, 3);

    private static readonly StudySummary MinRate = Study(
        Schemes,
        (scheme, _) => AsClaimed(scheme, lead: 10),
        Rates,
        Models
    );
    private static readonly StudySummary Snr = Study(
        Schemes,
        (scheme, at) => AsClaimed(scheme, at[1].Text == "los" ? 5 : 7.5),
        Sweep("snr_db", 35, 40, 45),
        Models
    );
    private static readonly StudySummary RfChains = Fixing(
        "antennas",
        16,
        Study(
            Schemes,
            (scheme, at) => AsClaimed(scheme, at is [{ Number: 5 }, { Text: "los" }] ? -1 : 3, 10 * at[0].Number.Value),
            Sweep("rf_chains", 1, 2, 3, 4, 5),
            Models
        )
    );

    [Fact]
    public void Results_like_the_papers_make_every_claim_hold() =>
        Assert.All(Judge(MinRate), row => Assert.Equal("holds", row.Verdict));

    [Fact]
    public void The_order_of_the_schemes_changes_no_clear_verdict() =>
        Assert.All(Judge(Study([.. Schemes.Reverse()], (scheme, _) => AsClaimed(scheme, 10), Rates, Models)), row =>
            Assert.Equal("holds", row.Verdict)
        );

    [Fact]
    public void A_claim_is_split_where_its_verdict_differs()
    {
        StudySummary study = Study(
            Schemes,
            (scheme, at) => AsClaimed(scheme, at is [{ Number: 1.5 }, { Text: "los" }] ? 23 : 10),
            Rates,
            Models
        );

        Assert.Equal(
            [
                ("LOS, r = 1, 2: 10.00 [9.90, 10.10]; 10.00 [9.90, 10.10]", "holds"),
                ("LOS, r = 1.5: 23.00 [22.90, 23.10]", "does not hold"),
                ("NLOS, r = 1, 1.5, 2: 10.00 [9.90, 10.10]; 10.00 [9.90, 10.10]; 10.00 [9.90, 10.10]", "holds"),
            ],
            Judge(study, TenAhead).Select(row => (row.Measured, row.Verdict))
        );
    }

    [Theory]
    [InlineData("about 10", 8, 3, "Holds")]
    [InlineData("about 10", 14, 2, "TooCloseToCall")]
    [InlineData("about 10", 14, 1, "DoesNotHold")]
    [InlineData("above 0", 1, 0.9, "Holds")]
    [InlineData("above 0", 1, 1.1, "TooCloseToCall")]
    [InlineData("above 0", 0, 0, "DoesNotHold")]
    [InlineData("at most 0.5", -3, 1, "Holds")]
    [InlineData("at most 0.5", 0.4, 0.2, "TooCloseToCall")]
    [InlineData("at most 0.5", 0.8, 0.2, "DoesNotHold")]
    public void Verdicts_follow_the_stated_rules(string claim, double mean, double ci95, string verdict)
    {
        Criterion criterion = claim switch
        {
            "about 10" => Criterion.About(10),
            "above 0" => Criterion.Positive,
            _ => Criterion.AtMost(0.5),
        };

        Assert.Equal(verdict, criterion.Judge(Around(mean, ci95)).ToString());
    }

    [Fact]
    public void Two_schemes_that_were_never_feasible_are_too_close_to_call() =>
        Assert.Equal(Verdict.TooCloseToCall, Criterion.Positive.Judge(new Estimate(0, Ci95: 0, Low: -1.3, High: 1.3)));

    [Theory]
    [InlineData(0, "unfinished")]
    [InlineData(1, "fewer than 30 realizations")]
    [InlineData(29, "fewer than 30 realizations")]
    public void Too_few_realizations_decide_nothing(int realizations, string reason) =>
        AssertNotTested(
            Study(Schemes, (scheme, _) => Row(scheme, 0, realizations > 1 ? 0 : null, realizations), Rates, Models),
            reason
        );

    [Fact]
    public void A_missing_scheme_is_named() =>
        AssertNotTested(
            Study(["bc-pso"], (scheme, _) => AsClaimed(scheme, 10), Rates, Models),
            "head-steered was not run"
        );

    [Theory]
    [InlineData("users", 8)]
    [InlineData("particles", 16)]
    [InlineData("architecture", "sub-connected")]
    [InlineData("decoding", "checked")]
    [InlineData("file", "H.mat")]
    public void A_changed_setting_is_named(string key, object value) =>
        AssertNotTested(Fixing(key, value, MinRate), $"off the paper's settings ({key} = {value})");

    [Fact]
    public void A_key_taken_out_of_the_sweep_leaves_the_other_points_untested()
    {
        StudySummary study = Fixing(
            "model",
            "nlos",
            Fixing("min_rate", 2, Study(Schemes, (scheme, _) => AsClaimed(scheme, 10)))
        );

        Assert.Equal(
            [
                ("LOS, r = 1, 1.5, 2: –", "not tested: not in this run's sweep"),
                ("NLOS, r = 1, 1.5: –", "not tested: not in this run's sweep"),
                ("NLOS, r = 2: 10.00 [9.90, 10.10]", "holds"),
            ],
            Judge(study, TenAhead).Select(row => (row.Measured, row.Verdict))
        );
    }

    [Fact]
    public void Of_a_further_swept_key_only_the_papers_value_is_judged()
    {
        StudySummary study = Study(
            Schemes,
            (scheme, at) => AsClaimed(scheme, at[0].Number == 6 ? 10 : 1),
            Sweep("users", 4, 6),
            Models,
            Rates
        );

        Assert.All(Judge(study, TenAhead), row => Assert.Equal("holds", row.Verdict));
    }

    [Fact]
    public void The_page_has_six_figures_and_three_links_and_ends_with_the_claims()
    {
        using TempFolder folder = new();
        PaperReport.Write(MinRate, Snr, RfChains, folder.Root);

        Assert.Equal(6, folder.Page.Split("<svg ").Length - 1);
        Assert.Contains("rf-chains_model-nlos.svg", folder.Figures());
        Assert.All(["min-rate", "snr", "rf-chains"], study =>
            Assert.Contains($"href=\"{study}/report.html\"", folder.Page)
        );
        Assert.EndsWith("holds</td></tr></tbody>\n</table></div>\n</body>\n</html>\n", folder.Page);
        Assert.DoesNotContain("Off the paper", folder.Page);
    }

    [Fact]
    public void The_page_copes_with_studies_that_are_nothing_like_the_papers()
    {
        using TempFolder folder = new();
        PaperReport.Write(Flat(), Flat(Models), Fixing("min_rate", "[1, 2]", Flat(Sweep("users", 2, 3))), folder.Root);

        Assert.Contains("settings: antennas = 64, users = 2, min_rate = [1, 2], users = 3.", folder.Page);
    }

    private static SchemeSummary AsClaimed(string scheme, double lead, double asr = 30) =>
        scheme switch
        {
            "bc-pso" => Row(scheme, asr, 0.05),
            "bc-pso-ideal" => Row(scheme, asr + 0.2, 0.05),
            "digital-zf" => Row(scheme, 2 * asr, 0.05, watts: 16),
            _ => Row(scheme, asr - lead, 0.05),
        };

    private static StudySummary Fixing(string key, object value, StudySummary study) =>
        study with
        {
            FixedSettings = new Dictionary<string, ShownValue>(study.FixedSettings) { [key] = Value(value) },
        };

    private static ClaimRow[] Judge(StudySummary minRate, string claim = "")
    {
        ClaimRow[] rows =
        [
            .. PaperClaims
                .Judge(minRate, Snr, RfChains)
                .Where(row => row.Claim.StartsWith(claim, StringComparison.Ordinal)),
        ];
        Assert.NotEmpty(rows);
        return rows;
    }

    private static void AssertNotTested(StudySummary minRate, string reason) =>
        Assert.All(Judge(minRate, TenAhead), row => Assert.Equal($"not tested: {reason}", row.Verdict));
}
