using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Swarm;

/// <summary>
/// Scores a block of particles. HᴴA and AᴴA give every gain and norm, so the beams A·D are never formed.
/// </summary>
internal sealed class Fitness<T>(SwarmProblem problem, AlignedMemory memory)
    where T : unmanaged, ILanes<T>
{
    private readonly PhaseGrid<T>? _grid = problem.Network.PhaseBits > 0 ? new(problem.Network, memory) : null;
    private readonly EffectiveChannels<T> _effective = new(problem, memory);
    private readonly Gram<T> _gram = new(problem.Network, memory);
    private readonly BeamGains<T> _gains = new(problem, memory);
    private readonly GroupCosts<T> _costs = new(problem, memory);
    private readonly PowerSweeps<T> _sweeps = new(problem, memory);

    /// <summary>
    /// The analog precoders that positions stand for: with quantised phases, their nearest grid points.
    /// </summary>
    public NativeSpan<ComplexLanes<T>> Analog(NativeSpan<ComplexLanes<T>> position) =>
        _grid is null ? position : _grid.Nearest(position);

    /// <summary>Each particle's <see cref="Score"/>.</summary>
    [MethodImpl(Jit.Kernel)]
    public T Of(NativeSpan<ComplexLanes<T>> position)
    {
        NativeSpan<ComplexLanes<T>> analog = Analog(position);
        NativeSpan<ComplexLanes<T>> effective = _effective.Of(analog);
        NativeSpan<ComplexLanes<T>> gram = _gram.Of(analog);
        NativeSpan<T> gains = _gains.Of(effective, gram);
        NativeSpan<GroupCost<T>> costs = _costs.Of(gains);
        return _sweeps.ScoreOf(costs);
    }
}
