using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Noma.Core.Numerics.Simd;
using static Noma.Core.Numerics.Vector4d;

namespace Noma.Core.Numerics;

/// <summary>
/// A complex matrix on a plain array: each row holds its real parts, then its imaginary parts, both padded with zeros to whole quads.
/// The search keeps beams and RF chains in rows, so its matrices are the transposes of the paper's.
/// </summary>
internal sealed class ComplexRows(int rows, int columns, double[] data)
{
    public ComplexRows(int rows, int columns)
        : this(rows, columns, new double[Length(rows, columns)]) { }

    public int Rows { get; } = rows;

    public int Columns { get; } = columns;

    /// <summary>How far an imaginary part lies behind its real part.</summary>
    public int Stride { get; } = Padded(columns);

    /// <summary>Starts with the matrix, and may go on with other things.</summary>
    public double[] Data { get; } = data;

    public Complex this[int row, int column]
    {
        [MethodImpl(Jit.Inline)]
        get => new(Data[Start(row) + column], Data[Start(row) + Stride + column]);
        [MethodImpl(Jit.Inline)]
        set => (Data[Start(row) + column], Data[Start(row) + Stride + column]) = (value.Real, value.Imaginary);
    }

    public static int Length(int rows, int columns) => 2 * rows * Padded(columns);

    [MethodImpl(Jit.Inline)]
    public int Start(int row) => 2 * row * Stride;

    [MethodImpl(Jit.Inline)]
    public Span<double> Row(int row) => Data.AsSpan(Start(row), 2 * Stride);

    /// <summary>The squared modulus of one entry.</summary>
    [MethodImpl(Jit.Inline)]
    public double Power(int row, int column) => this[row, column].Power();

    public void CopyTo(ComplexRows other) => Array.Copy(Data, other.Data, Start(Rows));

    public ComplexRows Copy() => new(Rows, Columns, Data[..Start(Rows)]);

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
        (double[] a, double[] b, int stride) = (Data, other.Data, Stride);
        Vector256<double> reRe = default,
            imIm = default,
            imRe = default,
            reIm = default;
        for (int i = Start(row), j = other.Start(otherRow), end = i + stride; i < end; i += Width, j += Width)
        {
            Vector256<double> aRe = a.Load(i),
                aIm = a.Load(i + stride),
                bRe = b.Load(j),
                bIm = b.Load(j + stride);
            reRe = Fma(aRe, bRe, reRe);
            imIm = Fma(aIm, bIm, imIm);
            imRe = Fma(aIm, bRe, imRe);
            reIm = Fma(aRe, bIm, reIm);
        }

        return new Complex(Sum(reRe + imIm), Sum(imRe - reIm));
    }

    /// <summary>Adds a multiple of another row to a row.</summary>
    [MethodImpl(Jit.Inline)]
    public void Add(int row, Complex factor, ComplexRows other, int otherRow)
    {
        (double[] a, double[] b, int stride) = (Data, other.Data, Stride);
        Vector256<double> re = Vector256.Create(factor.Real),
            im = Vector256.Create(factor.Imaginary);
        for (int i = Start(row), j = other.Start(otherRow), end = i + stride; i < end; i += Width, j += Width)
        {
            Vector256<double> bRe = b.Load(j),
                bIm = b.Load(j + stride);
            a.Store(i, Fma(re, bRe, Fma(-im, bIm, a.Load(i))));
            a.Store(i + stride, Fma(re, bIm, Fma(im, bRe, a.Load(i + stride))));
        }
    }

    /// <summary>Sets a row to another row times one real weight for each column.</summary>
    [MethodImpl(Jit.Inline)]
    public void SetWeighted(int row, double[] weights, ComplexRows other, int otherRow)
    {
        (double[] a, double[] b, int stride) = (Data, other.Data, Stride);
        for (int n = 0, i = Start(row), j = other.Start(otherRow); n < stride; n += Width)
        {
            a.Store(i + n, weights.Load(n) * b.Load(j + n));
            a.Store(i + stride + n, weights.Load(n) * b.Load(j + stride + n));
        }
    }

    [MethodImpl(Jit.Inline)]
    public void Scale(int row, double factor)
    {
        double[] values = Data;
        for (int i = Start(row), end = Start(row + 1); i < end; i += Width)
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
