using Noma.Reports.Pages;

namespace Noma.Reports.Paper;

/// <summary>The end of the paper's page: the rules, then each claim beside our values.</summary>
internal static class ClaimsSection
{
    private static readonly string[] Titles =
    [
        "The paper's claim",
        "Test",
        "Where",
        "Our values, with 95% intervals",
        "Verdict",
    ];

    public static void Add(Page page, IReadOnlyList<Claim> claims)
    {
        page.Heading("The paper's claims beside this run");
        page.Paragraph("Each claim puts a quantity in a range. It is checked at each of its points, by these rules:");
        page.List([
            "Holds: our whole 95% interval lies in the range. Where the paper gives only a rough figure (\"about\"), "
                + $"the range is that figure ± {100 * Criterion.Tolerance}%, and our mean must lie in it.",
            "Does not hold: our whole 95% interval lies outside the range. A tie is no lead.",
            "Too close to call: neither. More realizations may settle it.",
            "Not tested: the run lacks the point or a scheme, is unfinished there, "
                + $"has fewer than {Criterion.MinRealizations} realizations, or is off the paper's settings.",
        ]);
        page.Paragraph(
            "Comparisons with the run's first scheme are paired on shared draws; any other gets the widest interval "
                + "that a correlation could give. All leave room for rare draws on which only one scheme is feasible. "
                + "Each interval stands alone, with no correction for their number. "
                + "ASR is the achievable sum rate in bit/s/Hz, and EE the energy efficiency in bit/s/Hz/W."
        );

        IReadOnlyList<Finding>[] findings = [.. claims.Select(claim => claim.Check())];
        IEnumerable<string> tally = findings
            .CountBy(Overall)
            .OrderBy(pair => pair.Key)
            .Select(pair => $"{pair.Key.Text}: {pair.Value}.");
        page.Notice($"There are {claims.Count} claims. {string.Join(" ", tally)}");
        page.Table(Titles.Select(title => new Cell(title)), claims.Zip(findings, Rows), cssClass: "claims");
    }

    private static (int Rank, string Text) Overall(IReadOnlyList<Finding> findings)
    {
        Verdict[] verdicts = [.. findings.Select(finding => finding.Verdict).Distinct()];
        return verdicts switch
        {
            [Verdict.Holds] => (0, "Holding at every point"),
            _ when verdicts.Contains(Verdict.DoesNotHold) => (1, "Not holding at some or all points"),
            [Verdict.NotTested] => (3, "Not tested"),
            _ => (2, "Too close to call or not tested at some points"),
        };
    }

    private static IEnumerable<Cell[]> Rows(Claim claim, IReadOnlyList<Finding> findings)
    {
        Cell statement = new(claim.Text + ".", Rows: findings.Count);
        Cell test = new($"{claim.Quantity.Name} is {claim.Criterion.Text}.", Rows: findings.Count);
        yield return [statement, test, .. FindingCells(findings[0])];
        foreach (Finding finding in findings.Skip(1))
        {
            yield return FindingCells(finding);
        }
    }

    private static Cell[] FindingCells(Finding finding)
    {
        // Lines break between values, and not within one.
        string values = string.Join("; ", finding.Values.Split("; ").Select(value => value.Replace(' ', '\u00A0')));
        string look = finding.Verdict switch
        {
            Verdict.Holds => "holds word",
            Verdict.DoesNotHold => "fails word",
            Verdict.TooCloseToCall => "open word",
            _ => "open",
        };
        return [new(finding.Where, "word"), new(values), new(finding.VerdictText, look)];
    }
}
