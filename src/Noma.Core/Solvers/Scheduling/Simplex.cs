using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Scheduling;

/// <summary>
/// Maximises cᵀx over x ≥ 0 with A·x ≤ b, for b ≥ 0, by the revised simplex method. Columns can be added and profits
/// changed between solves, and each solve goes on from the last basis. Rows should be scaled to entries of about 1.
/// </summary>
internal sealed class Simplex
{
    /// <summary>Each bound rises by up to twice this, each by another amount, so that ties cause no cycle.</summary>
    public const double Perturbation = 1e-10;

    private const double MinGain = 1e-9;
    private const double MinPivot = 1e-8;

    /// <summary>A variable may fall this far below 0 for the sake of a larger pivot (Harris's ratio test).</summary>
    private const double Overshoot = 1e-12;

    private readonly int _rows;
    private readonly double[] _bounds;

    /// <summary>The rows' slacks come first.</summary>
    private readonly List<Column> _columns = [];

    // For each row of the basis B: its column, its value, and its row of B⁻¹.
    private readonly Column[] _basis;
    private readonly double[] _values;
    private readonly double[][] _inverse;

    /// <summary>B⁻¹ times the entering column.</summary>
    private readonly double[] _direction;
    private int _pivotsSinceInversion;
    private int _entries;

    public Simplex(double[] bounds)
    {
        _rows = bounds.Length;
        _bounds = new double[Vector4d.Padded(_rows)];
        _basis = new Column[_rows];
        _values = new double[_rows];
        _inverse = new double[_rows][];
        _direction = new double[_rows];
        Duals = new double[_bounds.Length];
        for (int row = 0; row < _rows; row++)
        {
            _bounds[row] = bounds[row] + Perturbation * (1 + row * Math.Sqrt(2) % 1);
            _inverse[row] = new double[_bounds.Length];
            Add(profit: 0, [row], [1]);
        }

        StartFromSlacks();
    }

    /// <summary>What one more unit of each row's bound would gain.</summary>
    public double[] Duals { get; }

    /// <summary>The multiply-adds so far, roughly.</summary>
    public double Work { get; private set; }

    /// <summary>Adds a variable with its entries of A in the given rows.</summary>
    public Column Add(double profit, int[] rows, double[] entries)
    {
        Column column = new(rows, entries) { Profit = profit };
        _columns.Add(column);
        _entries += entries.Length;
        return column;
    }

    /// <summary>Removes the unused ones of some columns, but for so many of the highest reduced profit.</summary>
    public void Prune(IEnumerable<Column> columns, int keep)
    {
        IEnumerable<Column> unused = columns.Where(column => !column.IsBasic);
        foreach (Column column in unused.OrderBy(column => column.Dot(Duals) - column.Profit).Skip(keep))
        {
            column.IsRemoved = true;
            _entries -= column.Entries;
        }

        _columns.RemoveAll(column => column.IsRemoved);
    }

    /// <summary>The program must be bounded. The pivots are limited, and every basis on the way is feasible.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Solve(CancellationToken cancel = default)
    {
        SetDuals();
        for (int pivot = 0; pivot < 100 + 30 * _rows; pivot++)
        {
            cancel.ThrowIfCancellationRequested();
            if (Entering(out double gain) is not { } entering)
            {
                break;
            }

            SetDirection(entering);
            int row = LeavingRow();
            if (row < 0)
            {
                break;
            }

            _values[row] = Math.Max(0, _values[row]);
            Pivot(row, entering);
            Vector4d.AddScaled(Duals, gain, _inverse[row], Duals);
            if (++_pivotsSinceInversion > 50 + 2 * _rows)
            {
                Reinvert();
            }
        }

        for (int row = 0; row < _rows; row++)
        {
            _basis[row].Value = Math.Max(0, _values[row]);
        }
    }

    private void StartFromSlacks()
    {
        for (int row = 0; row < _rows; row++)
        {
            Array.Clear(_inverse[row]);
            _inverse[row][row] = 1;
            _values[row] = _bounds[row];
            _basis[row] = _columns[row];
            _basis[row].IsBasic = true;
        }
    }

    /// <summary>y = c_Bᵀ·B⁻¹.</summary>
    [MethodImpl(Jit.Kernel)]
    private void SetDuals()
    {
        Array.Clear(Duals);
        for (int row = 0; row < _rows; row++)
        {
            Vector4d.AddScaled(Duals, _basis[row].Profit, _inverse[row], Duals);
        }
    }

    /// <summary>The column with the largest reduced profit c − yᵀa; null at the optimum.</summary>
    [MethodImpl(Jit.Kernel)]
    private Column? Entering(out double gain)
    {
        Column? best = null;
        gain = MinGain;
        foreach (Column column in _columns)
        {
            double reduced = column.IsBasic ? 0 : column.Profit - column.Dot(Duals);
            if (reduced > gain)
            {
                best = column;
                gain = reduced;
            }
        }

        return best;
    }

    [MethodImpl(Jit.Kernel)]
    private void SetDirection(Column entering)
    {
        for (int row = 0; row < _rows; row++)
        {
            _direction[row] = entering.Dot(_inverse[row]);
        }
    }

    /// <summary>Of the rows whose values reach 0 first, that with the largest pivot; −1 if none falls.</summary>
    [MethodImpl(Jit.Kernel)]
    private int LeavingRow()
    {
        double maxStep = double.PositiveInfinity;
        for (int row = 0; row < _rows; row++)
        {
            if (_direction[row] > MinPivot)
            {
                maxStep = Math.Min(maxStep, (Math.Max(0, _values[row]) + Overshoot) / _direction[row]);
            }
        }

        int leaving = -1;
        double largest = MinPivot;
        for (int row = 0; row < _rows; row++)
        {
            if (_direction[row] > largest && _values[row] <= maxStep * _direction[row])
            {
                leaving = row;
                largest = _direction[row];
            }
        }

        return leaving;
    }

    [MethodImpl(Jit.Kernel)]
    private void Pivot(int leaving, Column entering)
    {
        Work += _rows * _rows + 4 * _entries;
        Vector4d.Scale(1 / _direction[leaving], _inverse[leaving]);
        _values[leaving] /= _direction[leaving];
        for (int row = 0; row < _rows; row++)
        {
            if (row != leaving && _direction[row] != 0)
            {
                Vector4d.AddScaled(_inverse[row], -_direction[row], _inverse[leaving], _inverse[row]);
                _values[row] -= _direction[row] * _values[leaving];
            }
        }

        _basis[leaving].IsBasic = false;
        _basis[leaving].Value = 0;
        _basis[leaving] = entering;
        entering.IsBasic = true;
    }

    /// <summary>Forms B⁻¹ anew with the largest pivots, which clears the rounding that its updates gathered.</summary>
    [MethodImpl(Jit.Kernel)]
    private void Reinvert()
    {
        bool[] isTaken = new bool[_rows];
        for (int row = 0; row < _rows; row++)
        {
            isTaken[row] = _columns[row].IsBasic;
        }

        Column[] basis = [.. _basis];
        foreach (Column column in basis)
        {
            column.IsBasic = false;
            column.Value = 0;
        }

        StartFromSlacks();
        foreach (Column column in Array.FindAll(basis, column => !column.IsBasic))
        {
            SetDirection(column);
            int best = Array.IndexOf(isTaken, false);
            for (int row = best + 1; row < _rows; row++)
            {
                best = !isTaken[row] && Math.Abs(_direction[row]) > Math.Abs(_direction[best]) ? row : best;
            }

            // A column that depends on the others leaves its place to a slack.
            if (Math.Abs(_direction[best]) > Overshoot)
            {
                Pivot(best, column);
                isTaken[best] = true;
            }
        }

        _pivotsSinceInversion = 0;
        SetDuals();
    }

    /// <summary>One variable.</summary>
    public sealed class Column(int[] rows, double[] entries)
    {
        /// <summary>Its entry of c.</summary>
        public double Profit { get; set; }

        /// <summary>Its entry of x, as last solved.</summary>
        public double Value { get; set; }

        public bool IsBasic { get; set; }

        public bool IsRemoved { get; set; }

        public int Entries => entries.Length;

        [MethodImpl(Jit.Inline)]
        public double Dot(double[] dense)
        {
            double sum = 0;
            for (int i = 0; i < rows.Length; i++)
            {
                sum += entries[i] * dense[rows[i]];
            }

            return sum;
        }
    }
}
