using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace Noma.Core.Numerics;

/// <summary>The few matrix operations that the model is written in.</summary>
internal static class ComplexMatrices
{
    /// <summary>A singular value below this share of the largest counts as zero.</summary>
    private const double RankTolerance = 1e-12;

    /// <summary>h_kᴴw_m for each row h_k and each column w_m.</summary>
    public static Matrix<Complex> Received(this Matrix<Complex> channels, Matrix<Complex> beams) =>
        channels.Conjugate() * beams;

    /// <summary>|h_kᴴw_m|² for each row h_k and each column w_m.</summary>
    public static Matrix<double> Gains(this Matrix<Complex> channels, Matrix<Complex> beams) =>
        channels.Received(beams).Map(amplitude => amplitude.MagnitudeSquared());

    /// <summary>Each row's squared norm.</summary>
    public static double[] RowPowers(this Matrix<Complex> matrix) => [.. matrix.EnumerateRows().Select(Power)];

    /// <summary>Each column's squared norm.</summary>
    public static double[] ColumnPowers(this Matrix<Complex> matrix) => [.. matrix.EnumerateColumns().Select(Power)];

    /// <summary>The given rows, in the given order.</summary>
    public static Matrix<Complex> Rows(this Matrix<Complex> matrix, IReadOnlyList<int> rows) =>
        Matrix<Complex>.Build.Dense(rows.Count, matrix.ColumnCount, (row, column) => matrix.At(rows[row], column));

    /// <summary>The pseudo-inverse of a square or wide matrix, and whether its rows are independent.</summary>
    public static (Matrix<Complex> Inverse, bool FullRank) RightInverse(this Matrix<Complex> matrix)
    {
        if (matrix.ColumnCount > matrix.RowCount)
        {
            // With matrixᴴ = QR, the inverse is Q·(Rᴴ)⁺. The SVD alone would build an N × N factor.
            QR<Complex> qr = matrix.ConjugateTranspose().QR(QRMethod.Thin);
            (Matrix<Complex> inverse, bool fullRank) = qr.R.ConjugateTranspose().RightInverse();
            return (qr.Q * inverse, fullRank);
        }

        // (UΣVᴴ)⁺ = VΣ⁺Uᴴ.
        Svd<Complex> svd = matrix.Svd();
        double[] sigma = [.. svd.S.Select(value => value.Magnitude)];
        double minSigma = svd.L2Norm * RankTolerance;
        Matrix<Complex> uAdjoint = svd.U.ConjugateTranspose();
        Matrix<Complex> scaled = uAdjoint.MapIndexed((i, _, u) => sigma[i] > minSigma ? u / sigma[i] : Complex.Zero);
        return (svd.VT.ConjugateTranspose() * scaled, sigma.All(value => value > minSigma));
    }

    private static double Power(Vector<Complex> vector) => vector.Sum(value => value.MagnitudeSquared());
}
