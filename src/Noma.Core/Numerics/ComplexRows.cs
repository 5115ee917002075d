using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Noma.Core.Numerics.Simd;
using static Noma.Core.Numerics.Vector4d;

namespace Noma.Core.Numerics;

/// <summary>
/// A complex matrix on a plain array: each row holds its real parts, then its imaginary parts, both padded with zeros
/// to a multiple of four. The joint search keeps beams and RF chains in rows, so its matrices are the transposes of the
/// paper's.
/// </summary>
internal sealed class ComplexRows(int rows, int columns, double[] data)
{
    public ComplexRows(int rows, int columns)
        : this(rows, columns, new double[Length(rows, columns)]) { }

    public int Rows { get; } = rows;

    public int Columns { get; } = columns;

    /// <summary>The distance in <see cref="Data"/> from a real part to its imaginary part.</summary>
    public int Stride { get; } = Padded(columns);

    /// <summary>
    /// Starts with the matrix. It may be longer, so that the matrix can be part of a vector of unknowns.
    /// </summary>
    public double[] Data { get; } = data;

    public Complex this[int row, int column]
    {
        [MethodImpl(Jit.Inline)]
        get => new(Data[Start(row) + column], Data[Start(row) + Stride + column]);
        [MethodImpl(Jit.Inline)]
        set
        {
            int index = Start(row) + column;
            Data[index] = value.Real;
            Data[index + Stride] = value.Imaginary;
        }
    }

    /// <summary>The number of doubles that a matrix takes.</summary>
    public static int Length(int rows, int columns) => 2 * rows * Padded(columns);

    /// <summary>Where a row starts in <see cref="Data"/>.</summary>
    [MethodImpl(Jit.Inline)]
    public int Start(int row) => 2 * row * Stride;

    [MethodImpl(Jit.Inline)]
    public Span<double> Row(int row) => Data.AsSpan(Start(row), 2 * Stride);

    /// <summary>The squared modulus of one entry.</summary>
    [MethodImpl(Jit.Inline)]
    public double Power(int row, int column) => this[row, column].Power();

    /// <summary>Copies the rows that both have.</summary>
    public void CopyTo(ComplexRows other) => Array.Copy(Data, other.Data, Start(Math.Min(Rows, other.Rows)));

    public ComplexRows Copy() => new(Rows, Columns, Data[..Start(Rows)]);

    /// <summary>The matrix as the paper has it, with beams or chains in columns.</summary>
    public Matrix<Complex> Transposed() => Matrix<Complex>.Build.Dense(Columns, Rows, (i, j) => this[j, i]);

    [MethodImpl(Jit.Kernel)]
    public void SetIdentity()
    {
        Array.Clear(Data, 0, Start(Rows));
        for (int i = 0; i < Rows; i++)
        {
            Data[Start(i) + i] = 1;
        }
    }

    /// <summary>Σ_n this[row, n] · conj(other[otherRow, n]).</summary>
    [MethodImpl(Jit.Inline)]
    public Complex Dot(int row, ComplexRows other, int otherRow)
    {
        Debug.Assert(other.Stride == Stride, "rows of different length");
        double[] a = Data;
        double[] b = other.Data;
        int stride = Stride;
        int end = Start(row) + stride;
        int j = other.Start(otherRow);
        ProductSums sums = default;
        for (int i = Start(row); i < end; i += Width)
        {
            sums.Add(a.Load(i), a.Load(i + stride), b.Load(j), b.Load(j + stride));
            j += Width;
        }

        return sums.Dot();
    }

    /// <summary><see cref="Dot"/> with another row and the one after it, in about the time of one.</summary>
    [MethodImpl(Jit.Inline)]
    public (Complex First, Complex Second) DotWithTwo(int row, ComplexRows other, int otherRow)
    {
        Debug.Assert(other.Stride == Stride, "rows of different length");
        double[] a = Data;
        double[] b = other.Data;
        int stride = Stride;
        int end = Start(row) + stride;
        int j = other.Start(otherRow);
        ProductSums first = default;
        ProductSums second = default;
        for (int i = Start(row); i < end; i += Width)
        {
            Vector256<double> re = a.Load(i);
            Vector256<double> im = a.Load(i + stride);
            first.Add(re, im, b.Load(j), b.Load(j + stride));
            second.Add(re, im, b.Load(j + 2 * stride), b.Load(j + 3 * stride));
            j += Width;
        }

        return (first.Dot(), second.Dot());
    }

    /// <summary>this[row, n] += factor · other[otherRow, n].</summary>
    [MethodImpl(Jit.Inline)]
    public void Add(int row, Complex factor, ComplexRows other, int otherRow) =>
        Add(row, factor, other, otherRow, 0, Stride);

    /// <summary>The same for the columns from one multiple of four up to another.</summary>
    [MethodImpl(Jit.Inline)]
    public void Add(int row, Complex factor, ComplexRows other, int otherRow, int from, int to)
    {
        Debug.Assert(other.Stride == Stride, "rows of different length");
        double[] a = Data;
        double[] b = other.Data;
        int stride = Stride;
        int end = Start(row) + to;
        int j = other.Start(otherRow) + from;
        Vector256<double> re = Vector256.Create(factor.Real);
        Vector256<double> im = Vector256.Create(factor.Imaginary);
        for (int i = Start(row) + from; i < end; i += Width)
        {
            Vector256<double> bRe = b.Load(j);
            Vector256<double> bIm = b.Load(j + stride);
            a.Store(i, Fma(re, bRe, Fma(-im, bIm, a.Load(i))));
            a.Store(i + stride, Fma(re, bIm, Fma(im, bRe, a.Load(i + stride))));
            j += Width;
        }
    }

    /// <summary>A step of Gram-Schmidt: removes from a row its component along another row, which has norm 1.</summary>
    [MethodImpl(Jit.Inline)]
    public void Orthogonalise(int row, int unitRow)
    {
        Complex component = Dot(row, this, unitRow);
        Add(row, -component, this, unitRow);
    }

    /// <summary>this[row, n] = weights[n] · other[otherRow, n].</summary>
    [MethodImpl(Jit.Inline)]
    public void SetWeighted(int row, double[] weights, ComplexRows other, int otherRow)
    {
        Debug.Assert(other.Stride == Stride, "rows of different length");
        double[] a = Data;
        double[] b = other.Data;
        int stride = Stride;
        int aStart = Start(row);
        int bStart = other.Start(otherRow);
        for (int n = 0; n < stride; n += Width)
        {
            Vector256<double> weight = weights.Load(n);
            a.Store(aStart + n, weight * b.Load(bStart + n));
            a.Store(aStart + stride + n, weight * b.Load(bStart + stride + n));
        }
    }

    [MethodImpl(Jit.Inline)]
    public void Scale(int row, double factor)
    {
        double[] values = Data;
        int end = Start(row + 1);
        for (int i = Start(row); i < end; i += Width)
        {
            values.Store(i, values.Load(i) * factor);
        }
    }

    /// <summary>Scales a row to norm 1, unless it is zero, and returns the squared norm that it had.</summary>
    [MethodImpl(Jit.Kernel)]
    public double Normalise(int row)
    {
        double power = Dot(row, this, row).Real;
        Scale(row, power > 0 ? 1 / Math.Sqrt(power) : 0);
        return power;
    }
}
