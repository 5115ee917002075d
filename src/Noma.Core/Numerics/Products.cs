using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Noma.Core.Numerics.Simd;
using static Noma.Core.Numerics.Vector4d;

namespace Noma.Core.Numerics;

/// <summary>Matrix products into a given destination, which must be neither factor.</summary>
internal static class Products
{
    /// <summary>product = a · b.</summary>
    public static void Multiply(ComplexRows a, ComplexRows b, ComplexRows product) =>
        Combine(a, rowStep: a.Start(1), step: 1, imaginarySign: 1, b, product);

    /// <summary>product = aᴴ · b.</summary>
    public static void AdjointTimes(ComplexRows a, ComplexRows b, ComplexRows product) =>
        Combine(a, rowStep: 1, step: a.Start(1), imaginarySign: -1, b, product);

    /// <summary>product = a · bᴴ.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void TimesAdjoint(ComplexRows a, ComplexRows b, ComplexRows product)
    {
        // b is as a rule the larger, so it passes through the cache once.
        int column = 0;
        for (; column + 1 < b.Rows; column += 2)
        {
            for (int row = 0; row < a.Rows; row++)
            {
                (product[row, column], product[row, column + 1]) = a.DotWithTwo(row, b, column);
            }
        }

        for (int row = 0; row < a.Rows && column < b.Rows; row++)
        {
            product[row, column] = a.Dot(row, b, column);
        }
    }

    /// <summary>
    /// Each row of the product is the sum of b's rows, weighted by entries of a. Those start at a.Data[row · rowStep]
    /// and lie step apart, so they are a row or a column of a. An imaginary sign of −1 conjugates them.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private static void Combine(
        ComplexRows a,
        int rowStep,
        int step,
        double imaginarySign,
        ComplexRows b,
        ComplexRows product
    )
    {
        Debug.Assert(b.Stride == product.Stride, "rows of different length");
        double[] weights = a.Data;
        double[] terms = b.Data;
        double[] sums = product.Data;
        int weightStride = a.Stride;
        int stride = b.Stride;
        int end = b.Start(b.Rows);

        // Two vectors at a time keep the multipliers busy, and their strip of b stays in the cache for all rows.
        for (int left = 0; left < stride; left += 2 * Width)
        {
            int toRight = left + Width < stride ? Width : 0;
            for (int row = 0; row < product.Rows; row++)
            {
                ProductSums leftSums = default;
                ProductSums rightSums = default;
                int i = row * rowStep;
                for (int j = left; j < end; j += 2 * stride)
                {
                    Vector256<double> re = Vector256.Create(weights[i]);
                    Vector256<double> im = Vector256.Create(weights[i + weightStride]);
                    leftSums.Add(re, im, terms.Load(j), terms.Load(j + stride));
                    rightSums.Add(re, im, terms.Load(j + toRight), terms.Load(j + toRight + stride));
                    i += step;
                }

                int at = product.Start(row) + left;
                leftSums.Store(sums, at, stride, imaginarySign);
                rightSums.Store(sums, at + toRight, stride, imaginarySign);
            }
        }
    }
}
