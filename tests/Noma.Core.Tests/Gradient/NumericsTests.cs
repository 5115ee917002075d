using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Noma.Core.Numerics;

namespace Noma.Core.Tests.Gradient;

public class NumericsTests
{
    [Fact]
    public void Logarithms_match_the_library()
    {
        foreach (double x in Enumerable.Range(-2000, 4001).Select(i => Math.Exp(i * 0.03)))
        {
            Assert.Equal(Math.Log(x), PortableMath.Log(x), tolerance: 2e-15 * Math.Abs(Math.Log(x)));
            Assert.Equal(
                1,
                PortableMath.LogOnePlus(x) / (x < 1e-4 ? x - x * x / 2 + x * x * x / 3 : Math.Log(1 + x)),
                tolerance: 1e-11
            );
        }
    }

    [Fact]
    public void Exponentials_match_the_library()
    {
        foreach (double x in Enumerable.Range(-2000, 4001).Select(i => i * 0.3499))
        {
            Assert.Equal(1, PortableMath.Exp(x) / Math.Exp(x), tolerance: 1e-13);
        }
    }

    [Fact]
    public void Phasors_and_phases_keep_their_stated_error()
    {
        foreach (double turns in Enumerable.Range(-2000, 4001).Select(i => i / 1000.0))
        {
            Complex phasor = PortableMath.OfTurns(turns);
            Assert.InRange((phasor - Phasor.OfHalfTurns(2 * turns)).Magnitude, 0, 1e-14);
            Assert.InRange(Math.IEEERemainder(PortableMath.RoughTurns(phasor) - turns, 1), -1e-3, 1e-3);
        }
    }

    [Theory]
    [InlineData(1, 1, 1)]
    [InlineData(2, 7, 4)]
    [InlineData(5, 3, 9)]
    [InlineData(5, 9, 67)]
    [InlineData(43, 401, 3)]
    [InlineData(3, 18, 14)]
    public void Products_match_MathNet(int rows, int inner, int columns)
    {
        (Matrix<Complex> a, Matrix<Complex> b) = (Random(rows, inner), Random(inner, columns));
        ComplexRows product = new(rows, columns);
        Products.Multiply(Pack(a), Pack(b), product);
        AssertClose(a * b, Unpack(product));
        Products.AdjointTimes(Pack(a.ConjugateTranspose()), Pack(b), product);
        AssertClose(a * b, Unpack(product));
        Products.TimesAdjoint(Pack(a), Pack(b.ConjugateTranspose()), product);
        AssertClose(a * b, Unpack(product));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(6)]
    [InlineData(13)]
    public void Inverses_match_MathNet(int size)
    {
        Matrix<Complex> matrix = Random(size, size),
            gram = matrix.ConjugateTransposeAndMultiply(matrix);
        ComplexRows result = new(size, size);
        Assert.Equal(-1, Elimination.Invert(Pack(matrix), new double[size], result));
        AssertClose(matrix.Inverse(), Unpack(result));
        Elimination.InverseCholesky(Pack(gram.UpperTriangle()), result);
        AssertClose(gram.Inverse(), Unpack(result).ConjugateTransposeThisAndMultiply(Unpack(result)));
    }

    [Fact]
    public void Inversion_names_the_first_dependent_column()
    {
        Matrix<Complex> matrix = Random(3, 3);
        matrix.SetColumn(1, matrix.Column(0) * 2);
        Assert.Equal(1, Elimination.Invert(Pack(matrix), [1e-12, 1e-12, 1e-12], new ComplexRows(3, 3)));
    }

    private static Matrix<Complex> Random(int rows, int columns)
    {
        RandomStream random = new((ulong)(100 * rows + columns));
        return Matrix<Complex>.Build.DenseOfColumnMajor(
            rows,
            columns,
            Enumerable.Range(0, rows * columns).Select(_ => random.NextComplexGaussian())
        );
    }

    private static ComplexRows Pack(Matrix<Complex> matrix)
    {
        ComplexRows rows = new(matrix.RowCount, matrix.ColumnCount);
        foreach ((int row, int column, Complex value) in matrix.EnumerateIndexed())
        {
            rows[row, column] = value;
        }

        return rows;
    }

    private static Matrix<Complex> Unpack(ComplexRows rows) =>
        Matrix<Complex>.Build.Dense(rows.Rows, rows.Columns, (row, column) => rows[row, column]);

    private static void AssertClose(Matrix<Complex> expected, Matrix<Complex> actual) =>
        Assert.InRange((expected - actual).FrobeniusNorm(), 0, 1e-10);
}
