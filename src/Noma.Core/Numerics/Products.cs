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
    [MethodImpl(Jit.Kernel)]
    public static void Multiply(ComplexRows a, ComplexRows b, ComplexRows product)
    {
        for (int row = 0; row < product.Rows; row++)
        {
            Combine(a, first: a.Start(row), step: 1, imaginarySign: 1, b, product, row);
        }
    }

    /// <summary>product = aᴴ · b.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void AdjointTimes(ComplexRows a, ComplexRows b, ComplexRows product)
    {
        for (int row = 0; row < product.Rows; row++)
        {
            Combine(a, first: row, step: a.Start(1), imaginarySign: -1, b, product, row);
        }
    }

    /// <summary>product = a · bᴴ.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void TimesAdjoint(ComplexRows a, ComplexRows b, ComplexRows product)
    {
        for (int row = 0; row < a.Rows; row++)
        {
            for (int column = 0; column < b.Rows; column++)
            {
                product[row, column] = a.Dot(row, b, column);
            }
        }
    }

    /// <summary>
    /// One row of the product: the sum of b's rows, weighted by entries of a. Those start at a.Data[first] and lie step
    /// apart, so they are a row or a column of a. An imaginary sign of −1 conjugates them.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private static void Combine(
        ComplexRows a,
        int first,
        int step,
        double imaginarySign,
        ComplexRows b,
        ComplexRows product,
        int row
    )
    {
        Debug.Assert(b.Stride == product.Stride, "rows of different length");
        double[] weights = a.Data;
        double[] terms = b.Data;
        double[] sums = product.Data;
        int weightStride = a.Stride;
        int stride = b.Stride;
        int end = b.Start(b.Rows);
        int start = product.Start(row);
        for (int column = 0; column < stride; column += Width)
        {
            Vector256<double> reRe = default;
            Vector256<double> imIm = default;
            Vector256<double> reIm = default;
            Vector256<double> imRe = default;
            int i = first;
            for (int j = column; j < end; j += 2 * stride)
            {
                Vector256<double> aRe = Vector256.Create(weights[i]);
                Vector256<double> aIm = Vector256.Create(weights[i + weightStride]);
                Vector256<double> bRe = terms.Load(j);
                Vector256<double> bIm = terms.Load(j + stride);
                reRe = Fma(aRe, bRe, reRe);
                imIm = Fma(aIm, bIm, imIm);
                reIm = Fma(aRe, bIm, reIm);
                imRe = Fma(aIm, bRe, imRe);
                i += step;
            }

            sums.Store(start + column, reRe - imIm * imaginarySign);
            sums.Store(start + stride + column, reIm + imRe * imaginarySign);
        }
    }
}
