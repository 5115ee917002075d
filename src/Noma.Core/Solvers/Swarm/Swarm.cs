using System.Runtime.CompilerServices;
using Noma.Core.Beamforming;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Swarm;

/// <summary>
/// The paper's Algorithm 3 on blocks of particles, one particle in each lane. A position holds the wired entries of A
/// column by column, scaled so that the outer boundary is 1. Lanes past the last particle are computed too, but never
/// become G_best.
/// </summary>
internal sealed class Swarm<T> : ISwarm
    where T : unmanaged, ILanes<T>
{
    private readonly AlignedMemory _memory = new();
    private readonly SwarmSettings _settings;
    private readonly AnalogNetwork _network;
    private readonly Fitness<T> _fitness;
    private readonly ulong _seed;
    private readonly int _entries;
    private readonly int _blocks;

    /// <summary>For each block three rows: A, V and P_best.</summary>
    private readonly NativeSpan<ComplexLanes<T>> _state;

    /// <summary>The score of each P_best, by block.</summary>
    private readonly NativeSpan<T> _bestScore;

    /// <summary>
    /// The lanes whose position is their new P_best. The next move copies it, since it rewrites P_best anyway.
    /// </summary>
    private readonly NativeSpan<T> _improved;

    /// <summary>G_best, as real and imaginary parts in turn.</summary>
    private readonly NativeSpan<float> _globalBest;
    private readonly NativeSpan<T> _randomStates;

    public Swarm(SwarmProblem problem, ulong seed)
    {
        _settings = problem.Settings;
        _network = problem.Network;
        _seed = seed;
        _entries = _network.PhaseShifters;
        _blocks = (_settings.Particles + T.Count - 1) / T.Count;
        _state = _memory.Allocate<ComplexLanes<T>>(3L * _entries * _blocks);
        _bestScore = _memory.Allocate<T>(_blocks);
        _improved = _memory.Allocate<T>(_blocks);
        _globalBest = _memory.Allocate<float>(2 * _entries);
        _randomStates = _memory.Allocate<T>(2 * _blocks);
        _fitness = new Fitness<T>(problem, _memory);
    }

    public double[] Run(CancellationToken cancel = default)
    {
        double[] convergence = new double[_settings.Iterations + 1];
        Initialise(cancel);
        for (int t = 1; t <= _settings.Iterations; t++)
        {
            int bestParticle = BestParticle();
            convergence[t - 1] = Score.ToSumRate(ScoreOf(bestParticle));
            Iterate(t, bestParticle, cancel);
        }

        convergence[^1] = Score.ToSumRate(ScoreOf(BestParticle()));
        return convergence;
    }

    public IEnumerable<Matrix<Complex>> Finalists()
    {
        IEnumerable<int> bestFirst = Enumerable.Range(0, _settings.Particles).OrderByDescending(ScoreOf);
        return bestFirst
            .TakeWhile((particle, rank) => rank == 0 || Score.IsFeasible(ScoreOf(particle)))
            .Select(Precoder);
    }

    public void Dispose() => _memory.Dispose();

    [MethodImpl(Jit.Inline)]
    private NativeSpan<ComplexLanes<T>> Block(int block) => _state.Row(block, 3 * (nint)_entries);

    [MethodImpl(Jit.Inline)]
    private NativeSpan<ComplexLanes<T>> Position(int block) => Block(block).Row(0, _entries);

    [MethodImpl(Jit.Inline)]
    private NativeSpan<ComplexLanes<T>> Best(int block) => Block(block).Row(2, _entries);

    [MethodImpl(Jit.Inline)]
    private float ScoreOf(int particle) => _bestScore.As<float>(_settings.Particles)[particle];

    /// <summary>The row that holds a particle's P_best now, in lane <c>particle % T.Count</c>.</summary>
    [MethodImpl(Jit.Inline)]
    private NativeSpan<ComplexLanes<T>> RowOfBest(int particle)
    {
        int block = particle / T.Count;
        bool improved = _improved.As<int>(_settings.Particles)[particle] != 0;
        return improved ? Position(block) : Best(block);
    }

    [MethodImpl(Jit.Inline)]
    private static (float Re, float Im) ReadLane(NativeSpan<ComplexLanes<T>> row, int entry, int lane)
    {
        NativeSpan<float> parts = row.Slice(entry, 1).As<float>(2 * T.Count);
        return (parts[lane], parts[T.Count + lane]);
    }

    /// <summary>Uniform phases on the outer boundary, zero velocity, and P_best = A.</summary>
    private void Initialise(CancellationToken cancel)
    {
        ParticleRandom<T>.Start(_seed, 0, _blocks, _randomStates);
        for (int block = 0; block < _blocks; block++)
        {
            cancel.ThrowIfCancellationRequested();
            Boundary<T>.DrawPhases(_randomStates[2 * block], _entries, Position(block));
            _bestScore[block] = _fitness.Of(Position(block));
            _improved[block] = T.AllBits(uint.MaxValue);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void Iterate(int t, int bestParticle, CancellationToken cancel)
    {
        MoveStep step = new(_settings, t);
        SetGlobalBest(bestParticle, step.LastInner);
        ParticleRandom<T>.Start(_seed, t, _blocks, _randomStates);

        // Reversing the order each time starts on the blocks that are still in the cache.
        int direction = t % 2 == 0 ? 1 : -1;
        for (int i = 0; i < _blocks; i++)
        {
            // One iteration of the largest swarms takes seconds, so each block checks.
            cancel.ThrowIfCancellationRequested();

            int block = direction > 0 ? i : _blocks - 1 - i;
            int nextBlock = Math.Clamp(block + direction, 0, _blocks - 1);
            NativeSpan<T> random = _randomStates.Row(block, 2);
            Move<T>.Run(step, _globalBest, random, _improved[block], _entries, Block(block), Block(nextBlock));
            if (t == _settings.Iterations)
            {
                // Only now does P_best have constant modulus, and its stored score belongs to a point further in.
                Boundary<T>.ToUnitCircle(_entries, Position(block));
                Boundary<T>.ToUnitCircle(_entries, Best(block));
                _bestScore[block] = _fitness.Of(Best(block));
            }

            T score = _fitness.Of(Position(block));
            _improved[block] = score > _bestScore[block];
            _bestScore[block] = T.Select(_improved[block], score, _bestScore[block]);
        }
    }

    /// <summary>The particle whose P_best is G_best.</summary>
    [MethodImpl(Jit.Kernel)]
    private int BestParticle()
    {
        int best = 0;
        float maxScore = ScoreOf(0);
        for (int block = 0; block < _blocks; block++)
        {
            // Few blocks hold a new maximum, and one comparison passes over the others.
            if (!T.AnyBit(_bestScore[block] > T.All(maxScore)))
            {
                continue;
            }

            int end = Math.Min((block + 1) * T.Count, _settings.Particles);
            for (int particle = block * T.Count; particle < end; particle++)
            {
                if (ScoreOf(particle) > maxScore)
                {
                    best = particle;
                    maxScore = ScoreOf(particle);
                }
            }
        }

        return best;
    }

    /// <summary>Copies a particle's P_best to G_best, pushed out to the inner boundary.</summary>
    [MethodImpl(Jit.Kernel)]
    private void SetGlobalBest(int particle, float innerRadius)
    {
        NativeSpan<ComplexLanes<T>> best = RowOfBest(particle);
        int lane = particle % T.Count;
        for (int i = 0; i < _entries; i++)
        {
            (float re, float im) = ReadLane(best, i, lane);
            float modulus = MathF.Sqrt(re * re + im * im + Boundary<T>.Tiny);
            float push = Math.Max(1, innerRadius / modulus);
            _globalBest[2 * i] = re * push;
            _globalBest[2 * i + 1] = im * push;
        }
    }

    /// <summary>A particle's P_best as an analog precoder in double precision.</summary>
    private Matrix<Complex> Precoder(int particle)
    {
        NativeSpan<ComplexLanes<T>> entries = _fitness.Analog(RowOfBest(particle));
        Matrix<Complex> analog = Matrix<Complex>.Build.Dense(_network.Antennas, _network.RfChains);
        for (int i = 0; i < _entries; i++)
        {
            (int chain, int n) = Math.DivRem(i, _network.AntennasPerChain);
            (float re, float im) = ReadLane(entries, i, particle % T.Count);
            analog[_network.FirstAntenna(chain) + n, chain] = new Complex(re, im);
        }

        return _network.Nearest(analog);
    }
}
