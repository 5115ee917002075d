namespace Noma.Core.Channels;

internal static class Correlation
{
    /// <summary>|h_iᴴh_j| / (‖h_i‖‖h_j‖) between the rows; 0 beside a zero row.</summary>
    public static double[,] OfRows(Matrix<Complex> channels)
    {
        int users = channels.RowCount;
        Complex[] products = PlainProducts.AmongRows(channels.Entries(), users);
        double[] norm = new double[users];
        double[,] correlation = new double[users, users];
        for (int j = 0; j < users; j++)
        {
            norm[j] = Math.Sqrt(products[j * users + j].Real);
            for (int i = 0; i <= j; i++)
            {
                double norms = norm[i] * norm[j];
                correlation[i, j] = norms > 0 ? products[j * users + i].Magnitude / norms : 0;
                correlation[j, i] = correlation[i, j];
            }
        }

        return correlation;
    }
}
