using System.Runtime.CompilerServices;
using Noma.Core.Beamforming;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Gradient;

/// <summary>
/// The Gauss-Newton estimate of the Hessian by one chain's phases: a multiple of I + JᵀJ, where J's rows say how the phases move
/// the amplitudes of the most sensitive users. Orthonormalising the rows of [J I] gives Q with (I + JᵀJ)⁻¹ = I − QᵀQ.
/// </summary>
internal sealed class PhaseCurvature(AnalogNetwork network, int chain, int maxUsers)
{
    private const double Turn = 2 * Math.PI;

    private readonly int _wires = network.AntennasPerChain,
        _firstAntenna = network.FirstAntenna(chain);
    private readonly double[][] _rows =
    [
        .. Enumerable
            .Range(0, 2 * maxUsers)
            .Select(_ => new double[Vector4d.Padded(network.AntennasPerChain + 2 * maxUsers)]),
    ];
    private readonly double[] _vector = new double[Vector4d.Padded(network.AntennasPerChain + 2 * maxUsers)];
    private int _rank;
    private double _softness;

    /// <summary>1 for each of the chain's phases that may move, 0 for each that is fixed.</summary>
    public double[] Movable { get; } = new double[network.AntennasPerChain];

    public bool IsFixed => !Movable.Contains(1);

    /// <summary>Starts anew from the price of the power that this chain radiates.</summary>
    public void Reset(double powerPrice) =>
        (_rank, _softness) = (0, powerPrice > 0 ? _wires / (Turn * Turn * powerPrice) : 0);

    /// <summary>Adds a user with this channel (1 × N), and this price on the squared change of what they hear from the chain.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Add(ComplexRows analog, ComplexRows channel, double price)
    {
        (double[] real, double[] imaginary) = (_rows[_rank], _rows[_rank + 1]);
        double scale = Turn * Math.Sqrt(price * _softness);
        for (int n = 0; n < _wires; n++)
        {
            Complex term =
                analog[chain, _firstAntenna + n]
                * Complex.Conjugate(channel[0, _firstAntenna + n]).Times(scale * Movable[n]);
            (real[n], imaginary[n]) = (term.Real, term.Imaginary);
        }

        Orthonormalise(real);
        Orthonormalise(imaginary);
    }

    /// <summary>Multiplies the entries for the chain's antennas by the inverse Hessian. Fixed phases get 0.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Solve(Span<double> phases)
    {
        for (int n = 0; n < _wires; n++)
        {
            _vector[n] = phases[n] * Movable[n] * _softness;
        }

        _vector.AsSpan(_wires).Clear();
        Project(_vector);
        _vector.AsSpan(0, _wires).CopyTo(phases);
    }

    [MethodImpl(Jit.Kernel)]
    private void Orthonormalise(double[] row)
    {
        row.AsSpan(_wires).Clear();
        row[_wires + _rank] = 1;
        Project(row);
        Vector4d.Scale(1 / Math.Sqrt(Vector4d.Dot(row, row)), row);
        _rank++;
    }

    [MethodImpl(Jit.Inline)]
    private void Project(double[] values)
    {
        for (int i = 0; i < _rank; i++)
        {
            Vector4d.AddScaled(values, -Vector4d.Dot(_rows[i], values), _rows[i], values);
        }
    }
}
