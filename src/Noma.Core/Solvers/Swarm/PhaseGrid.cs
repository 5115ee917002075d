using System.Runtime.CompilerServices;
using Noma.Core.Beamforming;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Swarm;

/// <summary>Rounds phases to multiples of 2π / 2^bits by bisection, one rotation for each bit.</summary>
internal sealed unsafe class PhaseGrid<T>(AnalogNetwork network, AlignedMemory memory)
    where T : unmanaged, ILanes<T>
{
    private readonly int _bits = network.PhaseBits;
    private readonly int _entries = network.PhaseShifters;
    private readonly ComplexLanes<T>* _nearest = memory.Take<ComplexLanes<T>>(network.PhaseShifters);

    // Entry b turns by π / 2^b; the last is half a step of the grid.
    private readonly ComplexLanes<T>* _turns = memory.Copy(
        Enumerable
            .Range(0, network.PhaseBits + 1)
            .Select(b => Phasor.OfHalfTurns(1.0 / (1 << b)))
            .Select(turn => new ComplexLanes<T>(T.All((float)turn.Real), T.All((float)turn.Imaginary)))
    );

    [MethodImpl(Jit.Kernel)]
    public ComplexLanes<T>* Nearest(ComplexLanes<T>* position)
    {
        for (int i = 0; i < _entries; i++)
        {
            // Half a step on, rounding becomes finding the last grid point that is not past the phase.
            ComplexLanes<T> shifted = position[i] * _turns[_bits];
            ComplexLanes<T> point = new(T.Select(shifted.Im < default(T), T.All(-1), T.All(1)), default);
            for (int b = 1; b < _bits; b++)
            {
                ComplexLanes<T> further = point * _turns[b];
                point = ComplexLanes<T>.Select(further.Re * shifted.Im >= further.Im * shifted.Re, further, point);
            }

            _nearest[i] = point;
        }

        return _nearest;
    }
}
