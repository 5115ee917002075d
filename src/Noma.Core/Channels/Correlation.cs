namespace Noma.Core.Channels;

internal static class Correlation
{
    /// <summary>|h_iᴴh_j| / (‖h_i‖‖h_j‖) between the rows; 0 beside a zero row.</summary>
    public static Matrix<double> OfRows(Matrix<Complex> channels)
    {
        double[] norm = [.. channels.RowPowers().Select(Math.Sqrt)];
        return channels
            .Received(channels.Transpose())
            .MapIndexed((i, j, product) => norm[i] * norm[j] > 0 ? product.Magnitude / (norm[i] * norm[j]) : 0);
    }
}
