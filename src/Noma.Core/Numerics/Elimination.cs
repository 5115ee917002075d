using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Numerics;

/// <summary>Inverses by row operations. Both methods overwrite the matrix that they are given.</summary>
internal static class Elimination
{
    /// <summary>A Cholesky pivot below this share of its diagonal entry is rounding noise.</summary>
    private const double MinPivotShare = 1e-15;

    /// <summary>
    /// Gauss-Jordan with partial pivoting. Returns the first column whose squared pivot is not above its limit, or −1
    /// if the inverse is complete.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public static int Invert(ComplexRows matrix, double[] minPivot, ComplexRows inverse)
    {
        inverse.SetIdentity();
        for (int j = 0; j < matrix.Rows; j++)
        {
            int largest = j;
            for (int i = j + 1; i < matrix.Rows; i++)
            {
                if (matrix.Power(i, j) > matrix.Power(largest, j))
                {
                    largest = i;
                }
            }

            // The negated test also stops at NaN.
            double pivotPower = matrix.Power(largest, j);
            if (!(pivotPower > minPivot[j]))
            {
                return j;
            }

            // Adding the right multiple of the largest row makes the pivot 1, which saves a swap and a complex scaling.
            Complex reciprocal = Complex.Conjugate(matrix[largest, j]).Times(1 / pivotPower);
            Complex factor = (1 - matrix[j, j]) * reciprocal;
            matrix.Add(j, factor, matrix, largest);
            inverse.Add(j, factor, inverse, largest);
            for (int i = 0; i < matrix.Rows; i++)
            {
                if (i != j)
                {
                    factor = -matrix[i, j];
                    matrix.Add(i, factor, matrix, j);
                    inverse.Add(i, factor, inverse, j);
                }
            }
        }

        return -1;
    }

    /// <summary>
    /// The inverse W of the Cholesky factor of a Hermitian matrix, of which only the upper triangle is read.
    /// WᴴW is the matrix's inverse, and stays positive semi-definite however badly that is conditioned.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public static void InverseCholesky(ComplexRows matrix, ComplexRows inverseFactor)
    {
        inverseFactor.SetIdentity();
        for (int j = 0; j < matrix.Rows; j++)
        {
            double diagonal = matrix[j, j].Real;

            // The factor is upper triangular and W lower triangular, so both need only part of each row.
            int nearDiagonal = j - j % Vector4d.Width;
            for (int i = 0; i < j; i++)
            {
                Complex factor = -Complex.Conjugate(matrix[i, j]);
                matrix.Add(j, factor, matrix, i, nearDiagonal, matrix.Stride);
                inverseFactor.Add(j, factor, inverseFactor, i, 0, Vector4d.Padded(i + 1));
            }

            double pivot = matrix[j, j].Real;
            double scale = pivot > MinPivotShare * diagonal ? 1 / Math.Sqrt(pivot) : 0;
            matrix.Scale(j, scale);
            inverseFactor.Scale(j, scale);
        }
    }
}
