namespace Noma.Core.Channels;

/// <summary>What the base station knows of a realization.</summary>
internal static class ChannelEstimate
{
    /// <summary>
    /// ĥ_k = √(1−ε)·h_k + √(ε‖h_k‖²/N)·z_k, with z ~ CN(0, I). It is a new matrix even for ε = 0, so a scheme that
    /// scales it cannot change what it is judged on.
    /// </summary>
    /// <param name="channels">K × N; row k is h_k.</param>
    /// <param name="error">ε.</param>
    /// <param name="random">Gives z.</param>
    public static Matrix<Complex> Of(Matrix<Complex> channels, double error, RandomStream random)
    {
        Matrix<Complex> estimate = channels.Clone();
        if (error == 0)
        {
            return estimate;
        }

        int antennas = channels.ColumnCount;
        double[] squaredNorm = channels.RowPowers();
        double kept = Math.Sqrt(1 - error);
        for (int k = 0; k < channels.RowCount; k++)
        {
            double deviation = Math.Sqrt(error * squaredNorm[k] / antennas);
            for (int n = 0; n < antennas; n++)
            {
                estimate[k, n] = kept * channels[k, n] + deviation * random.NextComplexGaussian();
            }
        }

        return estimate;
    }
}
