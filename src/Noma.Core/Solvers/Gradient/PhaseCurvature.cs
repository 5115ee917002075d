using System.Runtime.CompilerServices;
using Noma.Core.Beamforming;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Gradient;

/// <summary>
/// The Gauss-Newton estimate of the Hessian for one chain's phases: (I + JᵀJ) / s. The identity stands for the power,
/// and J is the weighted Jacobian of the most sensitive users' amplitudes. Orthonormalising the rows of [J I] gives [Q
/// R] with (I + JᵀJ)⁻¹ = I − QᵀQ.
/// </summary>
internal sealed class PhaseCurvature
{
    private readonly int _chain;
    private readonly int _antennas;
    private readonly int _firstAntenna;
    private readonly int _arrayAntennas;
    private readonly double _minSensitivity;

    /// <summary>1 for each of the chain's phases that may move, 0 for each that is fixed.</summary>
    private readonly double[] _movable;

    /// <summary>[Q R], with two rows for each user.</summary>
    private readonly double[][] _rows;
    private readonly double[] _vector;
    private int _rank;

    /// <summary>s.</summary>
    private double _stepScale;

    public PhaseCurvature(AnalogNetwork network, int chain, int maxUsers, double minSensitivity)
    {
        _minSensitivity = minSensitivity;
        _arrayAntennas = network.Antennas;
        _chain = chain;
        _antennas = network.AntennasPerChain;
        _firstAntenna = network.FirstAntenna(chain);
        _movable = new double[_antennas];
        int maxRank = 2 * maxUsers;
        int columns = Vector4d.Padded(_antennas + maxRank);
        _rows = [.. Enumerable.Range(0, maxRank).Select(_ => new double[columns])];
        _vector = new double[columns];
    }

    public bool IsFixed => !_movable.Contains(1);

    public void Fix(int antenna) => _movable[antenna - _firstAntenna] = 0;

    public void SetAllMovable(bool movable) => Array.Fill(_movable, movable ? 1 : 0);

    /// <summary>Starts anew without users, from the price of the power that this chain radiates.</summary>
    public void Reset(double powerPrice)
    {
        // A phase moves its entry of A by |dA/dθ|² = (2π)² / antennas.
        _stepScale = powerPrice > 0 ? _antennas / (Math.Tau * Math.Tau * powerPrice) : 0;
        _rank = 0;
    }

    /// <summary>Whether a user of this price reaches the <see cref="SensitiveUsers.MinSensitivity"/>.</summary>
    [MethodImpl(Jit.Inline)]
    public bool Matters(double price) => !(Math.Tau * Math.Tau * price * _stepScale / _arrayAntennas < _minSensitivity);

    /// <summary>
    /// Adds a user with this channel (1 × N), and this price on the squared change of their amplitude from the chain.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public void AddUser(ComplexRows analog, ComplexRows channel, double price)
    {
        // d(amplitude)/dθ_n = j2π·a_n·conj(h_n). The common factor j does not change JᵀJ.
        double[] real = _rows[_rank];
        double[] imaginary = _rows[_rank + 1];
        double scale = Math.Tau * Math.Sqrt(price * _stepScale);
        for (int n = 0; n < _antennas; n++)
        {
            int antenna = _firstAntenna + n;
            Complex weight = Complex.Conjugate(channel[0, antenna]).Times(scale * _movable[n]);
            Complex slope = analog[_chain, antenna] * weight;
            real[n] = slope.Real;
            imaginary[n] = slope.Imaginary;
        }

        AppendRow(real);
        AppendRow(imaginary);
    }

    /// <summary>Multiplies the entries for the chain's antennas by the inverse Hessian. Fixed phases get 0.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Solve(Span<double> phases)
    {
        for (int n = 0; n < _antennas; n++)
        {
            _vector[n] = phases[n] * _movable[n] * _stepScale;
        }

        _vector.AsSpan(_antennas).Clear();
        Orthogonalise(_vector);
        _vector.AsSpan(0, _antennas).CopyTo(phases);
    }

    /// <summary>Extends a row of J by its row of I, and orthonormalises it against the earlier rows.</summary>
    [MethodImpl(Jit.Kernel)]
    private void AppendRow(double[] row)
    {
        row.AsSpan(_antennas).Clear();
        row[_antennas + _rank] = 1;
        Orthogonalise(row);
        double norm = Math.Sqrt(Vector4d.Dot(row, row));
        Vector4d.Scale(1 / norm, row);
        _rank++;
    }

    [MethodImpl(Jit.Inline)]
    private void Orthogonalise(double[] values)
    {
        double component = _rank > 0 ? Vector4d.Dot(_rows[0], values) : 0;
        for (int i = 0; i < _rank; i++)
        {
            // Row i of R ends at its diagonal. The pass that subtracts it also finds the next row's component.
            int next = Math.Min(i + 1, _rank - 1);
            int length = Vector4d.Padded(_antennas + next + 1);
            component = Vector4d.AddScaledAndDot(values, -component, _rows[i], _rows[next], length);
        }
    }
}
