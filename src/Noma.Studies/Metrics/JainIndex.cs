namespace Noma.Studies.Metrics;

internal sealed class JainIndex() : UserRateMetric("jain", "Jain's index", unit: "")
{
    public override string Meaning =>
        "Jain's index is 1 for equal rates and 1/K if one user gets all; draws that deliver nothing are left out.";

    /// <summary>(Σ R_k)² / (K·Σ R_k²).</summary>
    protected override double? Of(double[] rates, Draw draw)
    {
        double sum = rates.Sum();
        double sumOfSquares = rates.Sum(rate => rate * rate);
        return sumOfSquares > 0 ? sum * sum / (rates.Length * sumOfSquares) : null;
    }
}
