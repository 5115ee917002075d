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
            Combine(a, a.Start(row), 1, 1, b, product, row);
        }
    }

    /// <summary>product = aᴴ · b.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void AdjointTimes(ComplexRows a, ComplexRows b, ComplexRows product)
    {
        for (int row = 0; row < product.Rows; row++)
        {
            Combine(a, row, a.Start(1), -1, b, product, row);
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

    /// <summary>One row of the product: b's rows, weighted by a row of a, or by a conjugated column.</summary>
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
        (double[] weights, double[] terms, double[] sums) = (a.Data, b.Data, product.Data);
        (int weightStride, int stride, int end, int start) = (a.Stride, b.Stride, b.Start(b.Rows), product.Start(row));
        for (int column = 0; column < stride; column += Width)
        {
            Vector256<double> reRe = default,
                imIm = default,
                reIm = default,
                imRe = default;
            for (int i = first, j = column; j < end; i += step, j += 2 * stride)
            {
                Vector256<double> aRe = Vector256.Create(weights[i]),
                    aIm = Vector256.Create(weights[i + weightStride]);
                Vector256<double> bRe = terms.Load(j),
                    bIm = terms.Load(j + stride);
                reRe = Fma(aRe, bRe, reRe);
                imIm = Fma(aIm, bIm, imIm);
                reIm = Fma(aRe, bIm, reIm);
                imRe = Fma(aIm, bRe, imRe);
            }

            sums.Store(start + column, reRe - imIm * imaginarySign);
            sums.Store(start + stride + column, reIm + imRe * imaginarySign);
        }
    }
}
