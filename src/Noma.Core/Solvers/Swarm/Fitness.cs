using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Swarm;

/// <summary>Scores a block of particles. HᴴA and AᴴA give every gain and norm, so the beams A·D are never formed.</summary>
internal sealed unsafe class Fitness<T>(SwarmProblem problem, AlignedMemory memory)
    where T : unmanaged, ILanes<T>
{
    private readonly PhaseGrid<T>? _grid = problem.Network.PhaseBits > 0 ? new(problem.Network, memory) : null;
    private readonly EffectiveChannels<T> _effective = new(problem, memory);
    private readonly Gram<T> _gram = new(problem.Network, memory);
    private readonly BeamGains<T> _gains = new(problem, memory);
    private readonly GroupCosts<T> _costs = new(problem, memory);
    private readonly PowerSweeps<T> _sweeps = new(problem, memory);

    /// <summary>The precoders that positions stand for: with few phase bits, a particle is scored at its nearest grid point.</summary>
    public ComplexLanes<T>* OnGrid(ComplexLanes<T>* position) => _grid is null ? position : _grid.Nearest(position);

    [MethodImpl(Jit.Kernel)]
    public T Of(ComplexLanes<T>* position)
    {
        ComplexLanes<T>* analog = OnGrid(position);
        return _sweeps.Score(_costs.Of(_gains.Of(_effective.Of(analog), _gram.Of(analog))));
    }
}
