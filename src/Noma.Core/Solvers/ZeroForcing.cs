namespace Noma.Core.Beamforming;

/// <summary>
/// The paper's approximate zero forcing (AZF): the digital precoder that isolates one user of each group.
/// </summary>
public static class ZeroForcing
{
    /// <summary>
    /// Where ‖A·d‖² is below this share of ‖d‖², so much cancels that rounding decides the beam's norm.
    /// </summary>
    private const double MinBeamPowerShare = 1e-14;

    /// <summary>D = (H̃ᴴA)⁺, scaled so that each column of A·D has norm 1 (the paper's DBF and DBF_norm).</summary>
    /// <param name="problem">Gives the channels.</param>
    /// <param name="analog">The analog precoder A.</param>
    /// <param name="targets">For each beam, the user who is to receive none of the other beams.</param>
    public static Matrix<Complex> Digital(Problem problem, Matrix<Complex> analog, IReadOnlyList<int> targets)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(targets.Count, analog.ColumnCount);
        Matrix<Complex> effectiveChannel = problem.Channels.Rows(targets).Received(analog);
        return WithUnitBeams(analog, effectiveChannel.RightInverse().Inverse);
    }

    /// <summary>
    /// Scales D so that each column of A·D has norm 1. A beam that vanishes falls back on its chain's analog beam.
    /// </summary>
    internal static Matrix<Complex> WithUnitBeams(Matrix<Complex> analog, Matrix<Complex> digital)
    {
        double[] beamPower = analog.Times(digital).ColumnPowers();
        double[] weightPower = digital.ColumnPowers();
        Matrix<Complex> scaled = Matrix<Complex>.Build.Dense(digital.RowCount, digital.ColumnCount);
        for (int m = 0; m < digital.ColumnCount; m++)
        {
            if (beamPower[m] > MinBeamPowerShare * weightPower[m])
            {
                for (int chain = 0; chain < digital.RowCount; chain++)
                {
                    scaled[chain, m] = digital[chain, m] / Math.Sqrt(beamPower[m]);
                }
            }
            else
            {
                scaled[m, m] = Complex.One;
            }
        }

        return scaled;
    }
}
