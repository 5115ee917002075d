using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Noma.Core.Channels;
using Noma.Core.Numerics;

namespace Noma.Core.Tests;

public class ComplexMatricesTests
{
    [Theory]
    [InlineData(1, 1, 1)]
    [InlineData(6, 64, 2)]
    [InlineData(7, 13, 5)]
    [InlineData(131, 3, 2)]
    public void Products_and_correlations_have_the_bits_of_the_plain_formulas(int users, int antennas, int chains)
    {
        Matrix<Complex> h = Examples.Nlos.Draw(users, antennas, new RandomStream(5));
        Matrix<Complex> w = Examples.Nlos.Draw(antennas, chains, new RandomStream(6));
        Matrix<Complex> gram = h.Conjugate() * h.Transpose();
        double Norm(int k) => Math.Sqrt(gram[k, k].Real);

        Assert.Equal(h * w, h.Times(w));
        Assert.Equal(h.Conjugate() * w, h.Received(w));
        Assert.Equal(gram.Diagonal().Real(), h.RowPowers());
        Assert.Equal(gram.Diagonal().Real(), h.Transpose().ColumnPowers());
        Assert.Equal(
            gram.MapIndexed((i, j, product) => product.Magnitude / (Norm(i) * Norm(j))).ToArray(),
            Correlation.OfRows(h)
        );
    }

    [Theory]
    [InlineData(3, 3, "full")]
    [InlineData(4, 9, "full")]
    [InlineData(4, 4, "equal")]
    [InlineData(4, 9, "equal")]
    [InlineData(4, 9, "zero")]
    [InlineData(2, 2, "zero")]
    public void The_inverse_meets_the_Penrose_conditions(int rows, int columns, string kind)
    {
        Matrix<Complex> a = Examples.Nlos.Draw(rows, columns, new RandomStream(5));
        a.SetRow(
            0,
            kind == "equal" ? a.Row(1)
                : kind == "zero" ? a.Row(0) * 0
                : a.Row(0)
        );

        (Matrix<Complex> x, bool fullRank) = a.RightInverse();

        Assert.Equal(kind == "full", fullRank);
        Assert.All(
            [a * x * a - a, x * a * x - x, (a * x).ConjugateTranspose() - a * x, (x * a).ConjugateTranspose() - x * a],
            error => Assert.InRange(error.FrobeniusNorm(), 0, 1e-9)
        );
    }
}
