using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra.Factorization;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Numerics;

/// <summary>The few matrix operations that the model is written in.</summary>
internal static class ComplexMatrices
{
    /// <summary>A singular value below this share of the largest counts as zero.</summary>
    private const double RankTolerance = 1e-12;

    /// <summary>The entries, column after column. Only read them: they may be the matrix's own, or a copy.</summary>
    public static Complex[] Entries(this Matrix<Complex> matrix) =>
        matrix.AsColumnMajorArray() ?? matrix.ToColumnMajorArray();

    /// <summary>a·b, with the bits of Math.NET's product in a fraction of its time.</summary>
    public static Matrix<Complex> Times(this Matrix<Complex> a, Matrix<Complex> b)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(b.RowCount, a.ColumnCount);
        Complex[] product = PlainProducts.Multiply(a.Entries(), a.RowCount, b.Entries(), b.ColumnCount);
        return Matrix<Complex>.Build.Dense(a.RowCount, b.ColumnCount, product);
    }

    /// <summary>h_kᴴw_m for each row h_k and each column w_m.</summary>
    public static Matrix<Complex> Received(this Matrix<Complex> channels, Matrix<Complex> beams)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(beams.RowCount, channels.ColumnCount);
        int users = channels.RowCount;
        Complex[] products = PlainProducts.Received(channels.Entries(), users, beams.Entries(), beams.ColumnCount);
        return Matrix<Complex>.Build.Dense(users, beams.ColumnCount, products);
    }

    /// <summary>|h_kᴴw_m|² for each row h_k and each column w_m.</summary>
    public static Matrix<double> Gains(this Matrix<Complex> channels, Matrix<Complex> beams) =>
        channels.Received(beams).Map(amplitude => amplitude.Power());

    /// <summary>Each row's squared norm.</summary>
    [MethodImpl(Jit.Kernel)]
    public static double[] RowPowers(this Matrix<Complex> matrix)
    {
        Complex[] entries = matrix.Entries();
        double[] powers = new double[matrix.RowCount];
        for (int start = 0; start < entries.Length; start += powers.Length)
        {
            for (int row = 0; row < powers.Length; row++)
            {
                powers[row] += entries[start + row].Power();
            }
        }

        return powers;
    }

    /// <summary>Each column's squared norm.</summary>
    [MethodImpl(Jit.Kernel)]
    public static double[] ColumnPowers(this Matrix<Complex> matrix)
    {
        Complex[] entries = matrix.Entries();
        double[] powers = new double[matrix.ColumnCount];
        for (int column = 0; column < powers.Length; column++)
        {
            foreach (Complex entry in entries.AsSpan(column * matrix.RowCount, matrix.RowCount))
            {
                powers[column] += entry.Power();
            }
        }

        return powers;
    }

    /// <summary>The given rows, in the given order.</summary>
    [MethodImpl(Jit.Kernel)]
    public static Matrix<Complex> Rows(this Matrix<Complex> matrix, IReadOnlyList<int> rows)
    {
        int[] chosen = [.. rows];
        Complex[] entries = matrix.Entries();
        Complex[] result = new Complex[chosen.Length * matrix.ColumnCount];
        for (int column = 0; column < matrix.ColumnCount; column++)
        {
            ReadOnlySpan<Complex> from = entries.AsSpan(column * matrix.RowCount, matrix.RowCount);
            for (int i = 0; i < chosen.Length; i++)
            {
                result[column * chosen.Length + i] = from[chosen[i]];
            }
        }

        return Matrix<Complex>.Build.Dense(chosen.Length, matrix.ColumnCount, result);
    }

    /// <summary>The pseudo-inverse of a square or wide matrix, and whether its rows are independent.</summary>
    public static (Matrix<Complex> Inverse, bool FullRank) RightInverse(this Matrix<Complex> matrix)
    {
        if (matrix.ColumnCount > matrix.RowCount)
        {
            // With matrixᴴ = QR, the inverse is Q·(Rᴴ)⁺. The SVD alone would build an N × N factor.
            QR<Complex> qr = matrix.ConjugateTranspose().QR(QRMethod.Thin);
            (Matrix<Complex> inverse, bool fullRank) = qr.R.ConjugateTranspose().RightInverse();
            return (qr.Q.Times(inverse), fullRank);
        }

        // (UΣVᴴ)⁺ = VΣ⁺Uᴴ.
        Svd<Complex> svd = matrix.Svd();
        double[] sigma = [.. svd.S.Select(value => value.Magnitude)];
        double minSigma = svd.L2Norm * RankTolerance;
        Matrix<Complex> uAdjoint = svd.U.ConjugateTranspose();
        Matrix<Complex> scaled = uAdjoint.MapIndexed((i, _, u) => sigma[i] > minSigma ? u / sigma[i] : Complex.Zero);
        return (svd.VT.ConjugateTranspose().Times(scaled), sigma.All(value => value > minSigma));
    }
}
