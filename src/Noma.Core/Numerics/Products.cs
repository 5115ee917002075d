using System.Buffers;
using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Noma.Core.Numerics.Simd;
using static Noma.Core.Numerics.Vector4d;

namespace Noma.Core.Numerics;

/// <summary>Matrix products into a given destination, which must be neither factor.</summary>
internal static class Products
{
    /// <summary>So many doubles of one factor stay in the cache while the other passes.</summary>
    private const int CachedDoubles = 1 << 15;

    /// <summary>The columns of a product that are formed together: two vectors keep the multipliers busy.</summary>
    private const int Strip = 2 * Width;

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
        // b is as a rule the larger, so it passes through the cache once for each block of a's rows.
        int block = a.Start(a.Rows) <= CachedDoubles ? a.Rows : Math.Max(1, CachedDoubles / a.Start(1));
        for (int first = 0; first < a.Rows; first += block)
        {
            int end = Math.Min(a.Rows, first + block);
            int column = 0;
            for (; column + 1 < b.Rows; column += 2)
            {
                for (int row = first; row < end; row++)
                {
                    (product[row, column], product[row, column + 1]) = a.DotWithTwo(row, b, column);
                }
            }

            for (int row = first; row < end && column < b.Rows; row++)
            {
                product[row, column] = a.Dot(row, b, column);
            }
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
        double[] sums = product.Data;
        int weightStride = a.Stride;
        int stride = b.Stride;

        // A strip of b should stay in the cache for all rows. Its parts compete for the same few places there if b's
        // rows are long, so it is then copied together first.
        bool isCopied = b.Rows >= 8 && stride >= 64 && product.Rows >= 4;
        double[] terms = isCopied ? ArrayPool<double>.Shared.Rent(2 * b.Rows * Strip) : b.Data;
        int termStride = isCopied ? Strip : stride;
        int end = 2 * b.Rows * termStride;
        for (int left = 0; left < stride; left += Strip)
        {
            int toRight = left + Width < stride ? Width : 0;
            for (int part = 0; isCopied && part < 2 * b.Rows; part++)
            {
                terms.Store(part * Strip, b.Data.Load(part * stride + left));
                terms.Store(part * Strip + toRight, b.Data.Load(part * stride + left + toRight));
            }

            for (int row = 0; row < product.Rows; row++)
            {
                ProductSums leftSums = default;
                ProductSums rightSums = default;
                int i = row * rowStep;
                for (int j = isCopied ? 0 : left; j < end; j += 2 * termStride)
                {
                    Vector256<double> re = Vector256.Create(weights[i]);
                    Vector256<double> im = Vector256.Create(weights[i + weightStride]);
                    leftSums.Add(re, im, terms.Load(j), terms.Load(j + termStride));
                    rightSums.Add(re, im, terms.Load(j + toRight), terms.Load(j + toRight + termStride));
                    i += step;
                }

                int at = product.Start(row) + left;
                leftSums.Store(sums, at, stride, imaginarySign);
                rightSums.Store(sums, at + toRight, stride, imaginarySign);
            }
        }

        if (isCopied)
        {
            ArrayPool<double>.Shared.Return(terms);
        }
    }
}
