using System.Runtime.CompilerServices;
using Noma.Core.Beamforming;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Swarm;

/// <summary>
/// The paper's Algorithm 3 on blocks of particles, one particle in each lane. A block holds the wired entries of A
/// column by column, scaled so that the outer boundary is 1. Lanes past the last particle fly along but never lead.
/// </summary>
internal sealed unsafe class Swarm<T> : ISwarm
    where T : unmanaged, ILanes<T>
{
    private readonly AlignedMemory _memory = new();
    private readonly SwarmSettings _settings;
    private readonly AnalogNetwork _network;
    private readonly Fitness<T> _fitness;
    private readonly ulong _seed;
    private readonly int _entries;
    private readonly int _blocks;
    private readonly ComplexLanes<T>* _state;
    private readonly T* _bestScore;

    // Lanes whose position is their new P_best. The next move copies it, since it rewrites P_best anyway.
    private readonly T* _improved;
    private readonly float* _leader;
    private readonly T* _randomStarts;

    public Swarm(SwarmProblem problem, ulong seed)
    {
        (_settings, _network, _seed) = (problem.Settings, problem.Network, seed);
        _entries = _network.PhaseShifters;
        _blocks = (_settings.Particles + T.Count - 1) / T.Count;
        _state = _memory.Take<ComplexLanes<T>>(3L * _entries * _blocks);
        _bestScore = _memory.Take<T>(_blocks);
        _improved = _memory.Take<T>(_blocks);
        _leader = _memory.Take<float>(2 * _entries);
        _randomStarts = _memory.Take<T>(2 * _blocks);
        _fitness = new Fitness<T>(problem, _memory);
    }

    public double[] Run(CancellationToken cancel = default)
    {
        double[] convergence = new double[_settings.Iterations + 1];
        Scatter(cancel);
        for (int t = 1; t <= _settings.Iterations; t++)
        {
            int leader = Leader();
            convergence[t - 1] = Score.ToSumRate(ScoreOf(leader));
            Iterate(t, leader, cancel);
        }

        convergence[^1] = Score.ToSumRate(ScoreOf(Leader()));
        return convergence;
    }

    public IEnumerable<Matrix<Complex>> Finalists() =>
        Enumerable
            .Range(0, _settings.Particles)
            .OrderByDescending(ScoreOf)
            .TakeWhile((particle, rank) => rank == 0 || Score.IsFeasible(ScoreOf(particle)))
            .Select(Precoder);

    public void Dispose() => _memory.Dispose();

    private ComplexLanes<T>* Position(int block) => _state + 3L * _entries * block;

    private ComplexLanes<T>* Best(int block) => Position(block) + 2 * _entries;

    private float ScoreOf(int particle) => ((float*)_bestScore)[particle];

    /// <summary>The first lane of a particle's P_best, wherever that lies now; the next float is T.Count further.</summary>
    private float* BestOf(int particle) =>
        (float*)(((int*)_improved)[particle] != 0 ? Position(particle / T.Count) : Best(particle / T.Count))
        + particle % T.Count;

    private void Scatter(CancellationToken cancel)
    {
        ParticleRandom<T>.Start(_seed, 0, _blocks, _randomStarts);
        for (int block = 0; block < _blocks; block++)
        {
            cancel.ThrowIfCancellationRequested();
            Boundary<T>.Scatter(_randomStarts + 2 * block, _entries, Position(block));
            _bestScore[block] = _fitness.Of(Position(block));
            _improved[block] = T.AllBits(uint.MaxValue);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void Iterate(int t, int leader, CancellationToken cancel)
    {
        MoveStep step = new(_settings, t);
        CopyLeader(leader, step.LastInner);
        ParticleRandom<T>.Start(_seed, t, _blocks, _randomStarts);
        for (int i = 0; i < _blocks; i++)
        {
            // One iteration of the largest swarms takes seconds, so each block checks.
            cancel.ThrowIfCancellationRequested();

            // Turning round each time starts on the blocks that are still in the cache.
            (int block, int next) = t % 2 == 0 ? (i, i + 1) : (_blocks - 1 - i, _blocks - 2 - i);
            Move<T>.Run(
                step,
                _leader,
                _randomStarts + 2 * block,
                _improved + block,
                _entries,
                Position(block),
                Position(Math.Clamp(next, 0, _blocks - 1))
            );
            if (t == _settings.Iterations)
            {
                // Only now has P_best constant modulus, and its stored score belongs to a point further in.
                Boundary<T>.ToUnitCircle(_entries, Position(block));
                Boundary<T>.ToUnitCircle(_entries, Best(block));
                _bestScore[block] = _fitness.Of(Best(block));
            }

            T score = _fitness.Of(Position(block));
            _improved[block] = score > _bestScore[block];
            _bestScore[block] = T.Select(_improved[block], score, _bestScore[block]);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private int Leader()
    {
        int leader = 0;
        float top = ScoreOf(0);
        for (int particle = 1; particle < _settings.Particles; particle++)
        {
            if (ScoreOf(particle) > top)
            {
                (leader, top) = (particle, ScoreOf(particle));
            }
        }

        return leader;
    }

    [MethodImpl(Jit.Kernel)]
    private void CopyLeader(int particle, float inner)
    {
        float* best = BestOf(particle);
        for (int i = 0; i < 2 * _entries; i += 2)
        {
            (float re, float im) = (best[i * T.Count], best[(i + 1) * T.Count]);
            float push = Math.Max(1, inner / MathF.Sqrt(re * re + im * im + Boundary<T>.Tiny));
            (_leader[i], _leader[i + 1]) = (re * push, im * push);
        }
    }

    private Matrix<Complex> Precoder(int particle)
    {
        int lane = particle % T.Count;
        float* settable = (float*)_fitness.OnGrid((ComplexLanes<T>*)(BestOf(particle) - lane)) + lane;
        Matrix<Complex> analog = Matrix<Complex>.Build.Dense(_network.Antennas, _network.RfChains);
        for (int i = 0; i < _entries; i++)
        {
            (int chain, int n) = Math.DivRem(i, _network.AntennasPerChain);
            analog[_network.FirstAntenna(chain) + n, chain] = new Complex(
                settable[2 * i * T.Count],
                settable[(2 * i + 1) * T.Count]
            );
        }

        return _network.Nearest(analog);
    }
}
