namespace Noma.Core.Beamforming;

/// <summary>The paper's approximate zero forcing (AZF): the digital precoder that isolates one user of each group.</summary>
public static class ZeroForcing
{
    /// <summary>D = (H̃ᴴA)⁺, scaled so that each column of A·D has norm 1.</summary>
    /// <param name="problem">Gives the channels.</param>
    /// <param name="analog">The analog precoder A.</param>
    /// <param name="targets">For each beam, the user who is to hear none of the other beams.</param>
    public static Matrix<Complex> Digital(Problem problem, Matrix<Complex> analog, IReadOnlyList<int> targets)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(targets.Count, analog.ColumnCount);
        return WithUnitBeams(analog, problem.Channels.Rows(targets).Received(analog).RightInverse().Inverse);
    }

    /// <summary>Scales D so that each column of A·D has norm 1. A beam that vanishes falls back on its chain's analog beam.</summary>
    internal static Matrix<Complex> WithUnitBeams(Matrix<Complex> analog, Matrix<Complex> digital)
    {
        double[] beamPower = (analog * digital).ColumnPowers();
        double[] weightPower = digital.ColumnPowers();

        // Past this much cancellation in A·d, rounding decides the beam's norm.
        bool Vanishes(int m) => !(beamPower[m] > 1e-14 * weightPower[m]);
        return digital.MapIndexed(
            (chain, m, weight) =>
                Vanishes(m) ? (chain == m ? Complex.One : Complex.Zero) : weight / Math.Sqrt(beamPower[m]),
            Zeros.Include
        );
    }
}
