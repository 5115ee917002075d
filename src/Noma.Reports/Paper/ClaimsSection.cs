using Noma.Reports.Pages;

namespace Noma.Reports.Paper;

/// <summary>The end of the paper's page: the rules, then each claim beside our values.</summary>
internal static class ClaimsSection
{
    public static void Add(Page page, IReadOnlyList<Claim> claims)
    {
        page.Heading("The paper's claims beside this run");
        page.Paragraph("Each claim puts a quantity in a range. It is checked at each of its points, by these rules:");
        page.List([
            $"Holds: our whole 95% interval lies in the range. Where the paper gives only a rough figure (\"about\"), the range is that figure ± {100 * Criterion.Tolerance}%, and our mean must lie in it.",
            "Does not hold: our whole 95% interval lies outside the range. A tie is no lead.",
            "Too close to call: neither. More realizations may settle it.",
            $"Not tested: the run lacks the point or a scheme, is unfinished there, has fewer than {Criterion.MinRealizations} realizations, or is off the paper's settings.",
        ]);
        page.Paragraph(
            "Comparisons with the run's first scheme are paired on shared draws; any other gets the widest interval that a correlation could give. "
                + "Each interval stands alone, with no correction for their number. ASR is in bit/s/Hz and EE in bit/s/Hz/W."
        );

        (Claim Claim, IReadOnlyList<Finding> Findings)[] results = [.. claims.Select(claim => (claim, claim.Check()))];
        IEnumerable<string> tally = results
            .CountBy(result => Overall(result.Findings))
            .OrderBy(pair => pair.Key)
            .Select(pair => $"{pair.Key.Text}: {pair.Value}.");
        page.Notice($"There are {claims.Count} claims. {string.Join(" ", tally)}");
        page.Table(
            [
                new("The paper's claim"),
                new("Test"),
                new("Where"),
                new("Our values, with 95% intervals"),
                new("Verdict"),
            ],
            results.Select(result =>
                result.Findings.Select(
                    (finding, index) =>
                        (index == 0 ? ClaimCells(result.Claim, result.Findings.Count) : []).Concat(
                            FindingCells(finding)
                        )
                )
            ),
            cssClass: "claims"
        );
    }

    private static (int Rank, string Text) Overall(IReadOnlyList<Finding> findings) =>
        findings.All(finding => finding.Verdict == Verdict.Holds) ? (0, "Holding at every point")
        : findings.Any(finding => finding.Verdict == Verdict.DoesNotHold) ? (1, "Not holding at some or all points")
        : findings.All(finding => finding.Verdict == Verdict.NotTested) ? (3, "Not tested")
        : (2, "Too close to call or not tested at some points");

    private static Cell[] ClaimCells(Claim claim, int rows) =>
        [new(claim.Text + ".", Rows: rows), new($"{claim.Quantity.Name} is {claim.Criterion.Text}.", Rows: rows)];

    private static Cell[] FindingCells(Finding finding) =>
        [
            new(finding.Where, "word"),
            new(finding.Values.Replace(" ± ", "\u00A0±\u00A0", StringComparison.Ordinal)),
            new(
                finding.VerdictText,
                finding.Verdict switch
                {
                    Verdict.Holds => "holds word",
                    Verdict.DoesNotHold => "fails word",
                    Verdict.TooCloseToCall => "open word",
                    _ => "open",
                }
            ),
        ];
}
