using CsCheck;
using MathNet.Numerics.LinearAlgebra;
using Noma.Core.Numerics;
using Noma.Core.Solvers.Scheduling;

namespace Noma.Core.Tests.Scheduling;

public class SimplexTests
{
    /// <summary>Small whole numbers make ties, zero bounds and equal columns common.</summary>
    [Fact]
    public void It_finds_the_best_vertex() =>
        Gen.Select(Gen.Int[-2, 2].Array[15], Gen.Int[0, 2].Array[3], Gen.Int[-1, 3].Array[5])
            .ForAll(
                drawn =>
                {
                    // The first row bounds the program.
                    Matrix<double> a = Matrix<double>.Build.Dense(4, 5, (i, j) =>
                        i == 0 ? 1 : drawn.Item1[3 * j + i - 1]
                    );
                    double[] bounds = [1, .. drawn.Item2.Select(bound => (double)bound)];
                    double[] profit = [.. drawn.Item3.Select(entry => (double)entry)];
                    Simplex program = new(bounds);
                    Simplex.Column[] columns =
                    [
                        .. profit.Select((gain, j) => program.Add(gain, [0, 1, 2, 3], a.Column(j).ToArray())),
                    ];
                    program.Solve();

                    Assert.Equal(BestVertex(a, bounds, profit), columns.Sum(x => x.Profit * x.Value), tolerance: 1e-7);
                },
                count: 300
            );

    /// <summary>Feasible values and feasible duals of the same worth prove each other optimal.</summary>
    [Fact]
    public void Values_and_duals_agree_while_columns_come_and_go_and_profits_change()
    {
        const int Rows = 20;
        RandomStream random = new(1);
        double[] bounds = [1, .. new double[Rows - 1]];
        Simplex program = new(bounds);
        List<(Simplex.Column Column, double[] Entries)> columns = [];
        for (int round = 0; round < 400; round++)
        {
            double[] entries = [1, .. Enumerable.Range(1, Rows - 1).Select(_ => random.NextDouble() - 0.55)];
            columns.Add((program.Add(random.NextDouble(), [.. Enumerable.Range(0, Rows)], entries), entries));
            columns[round % columns.Count / 2].Column.Profit = random.NextDouble();
            program.Solve();
            program.Prune(columns.Select(x => x.Column), keep: 60);
            columns.RemoveAll(x => x.Column.IsRemoved);

            Assert.All(Enumerable.Range(0, Rows), row =>
            {
                Assert.InRange(columns.Sum(x => x.Entries[row] * x.Column.Value), -1, bounds[row] + 1e-9);
                Assert.True(program.Duals[row] > -1e-8);
            });
            Assert.All(columns, x => Assert.True(x.Column.Profit <= x.Column.Dot(program.Duals) + 1e-8));
            Assert.Equal(program.Duals[0], columns.Sum(x => x.Column.Profit * x.Column.Value), tolerance: 1e-6);
        }

        Assert.True(program.Duals[0] > 0.5);
        Assert.InRange(columns.Count, 60, 60 + Rows);
    }

    private static double BestVertex(Matrix<double> a, double[] bounds, double[] profit)
    {
        Matrix<double> withSlacks = a.Append(Matrix<double>.Build.DenseIdentity(a.RowCount));
        double best = 0;
        for (int mask = 0; mask < 1 << withSlacks.ColumnCount; mask++)
        {
            int[] basis = [.. Enumerable.Range(0, withSlacks.ColumnCount).Where(j => (mask >> j & 1) == 1)];
            if (basis.Length != a.RowCount)
            {
                continue;
            }

            Matrix<double> square = Matrix<double>.Build.DenseOfColumnVectors(basis.Select(withSlacks.Column));
            Vector<double> x = square.Solve(Vector<double>.Build.Dense(bounds));
            if (Math.Abs(square.Determinant()) > 0.5 && x.Minimum() > -1e-12)
            {
                best = Math.Max(best, basis.Select((j, i) => profit.ElementAtOrDefault(j) * x[i]).Sum());
            }
        }

        return best;
    }
}
