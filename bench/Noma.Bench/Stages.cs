using Noma.Core;
using Noma.Core.Grouping;
using Noma.Core.Numerics;
using Noma.Core.Numerics.Simd;
using Noma.Core.Solvers.Swarm;

namespace Noma.Bench;

internal interface IStages
{
    void Move();

    void Project();

    void Score();

    void EffectiveChannels();
}

/// <summary>A block in mid-flight, with a leader that keeps it moving.</summary>
internal sealed class Stages<T> : IStages, IDisposable
    where T : unmanaged, ILanes<T>
{
    private readonly AlignedMemory _memory = new();
    private readonly MoveStep _step = new(new SwarmSettings(), 100);
    private readonly int _entries;
    private readonly NativeSpan<ComplexLanes<T>> _state;
    private readonly NativeSpan<T> _random;
    private readonly NativeSpan<T> _improved;
    private readonly NativeSpan<float> _leader;
    private readonly Fitness<T> _fitness;
    private readonly EffectiveChannels<T> _effective;

    public Stages()
    {
        Problem problem = new Setting("bc-pso").Problem(0);
        SwarmProblem search = new(
            problem,
            KMeansGrouping.Group(problem, new RandomStream(1)),
            new SwarmSettings(),
            Access.Noma,
            graded: false
        );
        _entries = problem.Network.PhaseShifters;
        _state = _memory.Allocate<ComplexLanes<T>>(3 * _entries);
        _random = _memory.Allocate<T>(2);
        _improved = _memory.Allocate<T>(1);
        _leader = _memory.Copy(Enumerable.Range(0, 2 * _entries).Select(i => MathF.Sin(i * i)));
        (_fitness, _effective) = (new Fitness<T>(search, _memory), new EffectiveChannels<T>(search, _memory));
        ParticleRandom<T>.Start(1, 0, 1, _random);
        Boundary<T>.DrawPhases(_random[0], _entries, _state);
        Boundary<T>.DrawPhases(_random[1], _entries, _state.Row(2, _entries));
    }

    public void Move() => Move<T>.Run(_step, _leader, _random, _improved[0], _entries, _state, _state);

    public void Project() => Boundary<T>.Project(_step.Inner, _entries, _state, _state, _state);

    public void Score() => _fitness.Of(_state);

    public void EffectiveChannels() => _effective.Of(_state);

    public void Dispose() => _memory.Dispose();
}
