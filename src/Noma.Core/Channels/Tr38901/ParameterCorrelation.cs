namespace Noma.Core.Channels.Tr38901;

/// <summary>The correlations of Table 7.5-6, in the standard's order: SF, K, DS, ASD, ASA, ZSD, ZSA.</summary>
/// <param name="distances">Each parameter's correlation distance in metres.</param>
/// <param name="lowerTriangle">The rows of their cross-correlation matrix, up to its diagonal.</param>
internal sealed class ParameterCorrelation(double[] distances, double[][] lowerTriangle)
{
    public IReadOnlyList<double> Distances => distances;

    /// <summary>√C by Cholesky's decomposition, as step 4 asks.</summary>
    public double[][] Root { get; } =
        Matrix<double>
            .Build.Dense(distances.Length, distances.Length, (i, j) => lowerTriangle[Math.Max(i, j)][Math.Min(i, j)])
            .Cholesky()
            .Factor.ToRowArrays();
}
