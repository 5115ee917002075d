using Noma.Reports.Paper;
using Noma.Studies.Summaries;

namespace Noma.Reports;

/// <summary>
/// A claim in plain text. Rows of one claim follow each other, one for each channel model and verdict.
/// </summary>
internal sealed record ClaimRow(string Claim, string Measured, string Verdict);

/// <summary>What the paper says of its results, checked against a run of its three studies.</summary>
internal static class PaperClaims
{
    private const string Proposed = "bc-pso";
    private const string Earlier = "head-steered";

    public static IReadOnlyList<ClaimRow> Judge(StudySummary minRate, StudySummary snr, StudySummary rfChains)
    {
        List<ClaimRow> rows = [];
        foreach (Claim claim in All(PaperStudy.MinRate(minRate), PaperStudy.Snr(snr), PaperStudy.RfChains(rfChains)))
        {
            foreach (Finding finding in claim.Check())
            {
                rows.Add(new ClaimRow(claim.Text, $"{finding.Where}: {finding.Values}", finding.VerdictText));
            }
        }

        return rows;
    }

    public static IReadOnlyList<Claim> All(PaperStudy minRate, PaperStudy snr, PaperStudy rfChains)
    {
        string[] los = ["los"];
        string[] nlos = ["nlos"];
        string[] both = ["los", "nlos"];
        double[] everyRate = [0, 0.5, 1, 1.5, 2, 2.5, 3];
        Quantity lead = Lead(Proposed, Earlier);
        Quantity ratio = new("EE of bc-pso over EE of digital-zf", [Proposed, "digital-zf"], at =>
            Comparison.EfficiencyRatio(at[0], Proposed, "digital-zf")
        );
        Quantity step = new(
            "EE of bc-pso at M minus that at M − 1",
            [Proposed],
            at => Comparison.EfficiencyStep(at[0], at[1], Proposed),
            IsStep: true
        );
        return
        [
            new(
                "Up to r = 1.5, bc-pso has about 4 times the EE of digital-zf",
                minRate,
                both,
                [0, 0.5, 1, 1.5],
                ratio,
                Criterion.About(4)
            ),
            new(
                "From r = 1 to 2, bc-pso leads head-steered by about 10 bit/s/Hz",
                minRate,
                both,
                [1, 1.5, 2],
                lead,
                Criterion.About(10)
            ),
            new(
                "Above 35 dB in LOS, bc-pso leads head-steered by about 5 bit/s/Hz",
                snr,
                los,
                [40, 45],
                lead,
                Criterion.About(5)
            ),
            new(
                "Above 35 dB in NLOS, bc-pso leads head-steered by about 7.5 bit/s/Hz",
                snr,
                nlos,
                [40, 45],
                lead,
                Criterion.About(7.5)
            ),
            new(
                "bc-pso stays within 0.5 bit/s/Hz of bc-pso-ideal",
                minRate,
                both,
                everyRate,
                Lead("bc-pso-ideal", Proposed),
                Criterion.AtMost(0.5)
            ),
            new(
                "With N = 16 in LOS, bc-pso leads head-steered up to M = 4",
                rfChains,
                los,
                [1, 2, 3, 4],
                lead,
                Criterion.Positive
            ),
            new(
                "With N = 16 in LOS, bc-pso is slightly behind head-steered at M = 5",
                rfChains,
                los,
                [5],
                lead,
                Criterion.Between(-2, 0)
            ),
            new(
                "With N = 16 in NLOS, bc-pso leads head-steered at every M",
                rfChains,
                nlos,
                [1, 2, 3, 4, 5],
                lead,
                Criterion.Positive
            ),
            new("With N = 16, the EE of bc-pso grows with M", rfChains, both, [2, 3, 4, 5], step, Criterion.Positive),
            new(
                "At 30 dB, bc-pso leads tdma-zf",
                minRate,
                both,
                everyRate,
                Lead(Proposed, "tdma-zf"),
                Criterion.Positive
            ),
            new("At 30 dB, bc-pso leads fdma", minRate, both, everyRate, Lead(Proposed, "fdma"), Criterion.Positive),
        ];
    }

    private static Quantity Lead(string scheme, string rival) =>
        new($"ASR of {scheme} minus ASR of {rival}", [scheme, rival], at => Comparison.Lead(at[0], scheme, rival));
}
