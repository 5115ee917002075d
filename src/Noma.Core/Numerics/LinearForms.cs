using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Noma.Core.Numerics.Simd;
using static Noma.Core.Numerics.Vector4d;

namespace Noma.Core.Numerics;

/// <summary>
/// A real matrix A, for many products with vectors. Each sum runs in the order of its terms and fuses nothing, so it
/// has the bits of the plain formula. The results are padded with zeros.
/// </summary>
internal sealed class LinearForms(Matrix<double> matrix)
{
    /// <summary>The sums that are formed together, so that none waits for its last addition.</summary>
    private const int Panel = 2 * Width;

    private readonly double[] _columns = InPanels(matrix);
    private readonly double[] _rows = InPanels(matrix.Transpose());

    /// <summary>A·x.</summary>
    public double[] At(double[] x) => Combine(_columns, x);

    /// <summary>Aᵀ·weights: the weighted sum of the rows.</summary>
    public double[] Weighted(double[] weights) => Combine(_rows, weights);

    /// <summary>The first few rows of every column, then the next few, in the order in which they are read.</summary>
    private static double[] InPanels(Matrix<double> a)
    {
        double[] panels = new double[(a.RowCount + Panel - 1) / Panel * Panel * a.ColumnCount];
        for (int row = 0; row < a.RowCount; row++)
        {
            for (int column = 0; column < a.ColumnCount; column++)
            {
                panels[(row / Panel * a.ColumnCount + column) * Panel + row % Panel] = a.At(row, column);
            }
        }

        return panels;
    }

    [MethodImpl(Jit.Kernel)]
    private static double[] Combine(double[] panels, double[] factors)
    {
        double[] sums = new double[panels.Length / factors.Length];
        int at = 0;
        for (int first = 0; first < sums.Length; first += Panel)
        {
            Vector256<double> upper = default;
            Vector256<double> lower = default;
            foreach (double factor in factors)
            {
                upper += panels.Load(at) * factor;
                lower += panels.Load(at + Width) * factor;
                at += Panel;
            }

            sums.Store(first, upper);
            sums.Store(first + Width, lower);
        }

        return sums;
    }
}
