using Noma.Studies.Summaries;

namespace Noma.Reports.Paper;

/// <summary>
/// One of the paper's three studies: the key that it sweeps, that key's symbol and unit, and its array size.
/// </summary>
internal sealed record PaperStudy(
    StudySummary Summary,
    string Folder,
    string Title,
    string Key,
    string Symbol,
    string Unit,
    int Antennas
)
{
    public static PaperStudy MinRate(StudySummary summary) =>
        new(summary, "min-rate", "Against the minimum rate", "min_rate", "r", "", 64);

    public static PaperStudy Snr(StudySummary summary) =>
        new(summary, "snr", "Against the power-to-noise ratio", "snr_db", "P/σ²", " dB", 64);

    public static PaperStudy RfChains(StudySummary summary) =>
        new(summary, "rf-chains", "Against the number of RF chains", "rf_chains", "M", "", 16);

    /// <summary>Such as "r = 1, 1.5".</summary>
    public string Place(IEnumerable<double> values) => $"{Symbol} = {string.Join(", ", values)}{Unit}";
}
