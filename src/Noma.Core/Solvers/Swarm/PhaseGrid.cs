using System.Runtime.CompilerServices;
using Noma.Core.Beamforming;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Swarm;

/// <summary>
/// Rounds phases to multiples of 2π / 2^bits by bisection, one rotation for each bit. Each rotation adds an error of
/// about 1e-7.
/// </summary>
internal sealed class PhaseGrid<T>(AnalogNetwork network, AlignedMemory memory)
    where T : unmanaged, ILanes<T>
{
    private readonly int _bits = network.PhaseBits;
    private readonly int _entries = network.PhaseShifters;
    private readonly NativeSpan<ComplexLanes<T>> _nearest = memory.Allocate<ComplexLanes<T>>(network.PhaseShifters);

    /// <summary>Entry b is exp(jπ / 2^b); the last is half a step of the grid.</summary>
    private readonly NativeSpan<ComplexLanes<T>> _rotations = memory.Copy(
        Enumerable.Range(0, network.PhaseBits + 1).Select(Rotation)
    );

    [MethodImpl(Jit.Kernel)]
    public NativeSpan<ComplexLanes<T>> Nearest(NativeSpan<ComplexLanes<T>> position)
    {
        for (int i = 0; i < _entries; i++)
        {
            // Rounding to the nearest is adding half a step and rounding down.
            ComplexLanes<T> shifted = position[i] * _rotations[_bits];

            // The first bit is the half plane: phase 0 or π.
            T sign = T.Select(shifted.Im < default(T), T.All(-1), T.All(1));
            ComplexLanes<T> point = new(sign, default);
            for (int b = 1; b < _bits; b++)
            {
                // The candidate is not past the phase if Im(conj(candidate) · shifted) ≥ 0.
                ComplexLanes<T> candidate = point * _rotations[b];
                T isNotPast = candidate.Re * shifted.Im >= candidate.Im * shifted.Re;
                point = ComplexLanes<T>.Select(isNotPast, candidate, point);
            }

            _nearest[i] = point;
        }

        return _nearest;
    }

    private static ComplexLanes<T> Rotation(int bit)
    {
        Complex phasor = Phasor.OfHalfTurns(1.0 / (1 << bit));
        return new(T.All((float)phasor.Real), T.All((float)phasor.Imaginary));
    }
}
