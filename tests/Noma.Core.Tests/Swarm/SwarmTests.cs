using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using Noma.Core.Beamforming;
using Noma.Core.Configuration;
using Noma.Core.Evaluation;
using Noma.Core.Grouping;
using Noma.Core.Numerics;
using Noma.Core.Numerics.Simd;
using Noma.Core.Schemes;
using Noma.Core.Solvers.Swarm;

namespace Noma.Core.Tests.Swarm;

public unsafe class SwarmTests
{
    private static readonly SwarmScheme Paper = (SwarmScheme)Examples.Scheme("bc-pso");

    [Theory]
    [InlineData("bc-pso", 64, 2, 6, 1e3, 0.2, false, 0)]
    [InlineData("bc-pso", 37, 1, 5, 1e4, 0.5, false, 0)]
    [InlineData("bc-pso", 9, 5, 5, 1e7, 1, false, 0)]
    [InlineData("bc-pso", 3, 3, 13, 1e3, 0, false, 0)]
    [InlineData("bc-pso", 24, 3, 7, 1e4, 0.1, true, 0)]
    [InlineData("bc-pso", 24, 4, 9, 1e4, 0.05, false, 3)]
    [InlineData("bc-pso", 24, 2, 4, 1e4, 0.1, true, 1)]
    [InlineData("bc-pso", 64, 32, 32, 1e6, 1, false, 0)]
    [InlineData("bc-pso-ideal", 16, 3, 17, 1e5, 0.4, false, 0)]
    public void The_simd_score_is_the_double_precision_sum_rate(
        string name,
        int antennas,
        int chains,
        int users,
        double power,
        double rate,
        bool sub,
        int bits
    )
    {
        SwarmScheme scheme = (SwarmScheme)Examples.Scheme(name);
        int compared = 0,
            disputed = 0;
        for (int draw = 0; draw < 12; draw++)
        {
            Problem problem = Examples
                .Drawn(
                    draw,
                    antennas,
                    chains,
                    users,
                    power,
                    [.. Enumerable.Range(0, users).Select(k => rate * (k % 3))]
                )
                .On(sub ? Architecture.SubConnected : Architecture.FullyConnected, bits);
            IReadOnlyList<IReadOnlyList<int>> groups = KMeansGrouping.Group(problem, new RandomStream(1));
            using AlignedMemory memory = new();
            Fitness<Lanes128> fitness = new(
                new SwarmProblem(
                    problem,
                    groups,
                    new SwarmSettings(),
                    name == "bc-pso" ? Access.Noma : Access.IdealNoma,
                    graded: false
                ),
                memory
            );
            NativeSpan<ComplexLanes<Lanes128>> block = Scattered(memory, problem.Network.PhaseShifters, draw);
            Lanes128 scores = fitness.Of(block);
            for (int lane = 0; lane < 4; lane++)
            {
                double fast = Score.ToSumRate(((float*)&scores)[lane]);
                NomaDesign design = scheme.Complete(problem, groups, Precoder(problem.Network, block, lane), 6);
                Access access = name == "bc-pso" ? Access.Noma : Access.IdealNoma;
                double exact = Evaluator.Evaluate(problem, design, access, Decoding.Assumed).SumRate;
                disputed += fast > 0 != exact > 0 ? 1 : 0;
                if (fast > 0 && exact > 0)
                {
                    Assert.Equal(exact, fast, 1e-3 * exact);
                    compared++;
                }
            }
        }

        Assert.InRange(compared, 10, 48);
        Assert.InRange(disputed, 0, 1);
    }

    [Theory]
    [InlineData("bc-pso", 16, 2, 6, 37, 0)]
    [InlineData("bc-pso-graded", 13, 4, 9, 50, 0)]
    [InlineData("bc-pso-graded", 8, 3, 5, 1, 2)]
    [InlineData("bc-pso-ideal", 5, 1, 3, 17, 0)]
    [InlineData("bc-pso-graded", 4, 2, 100, 20, 0)]
    public void Every_vector_width_gives_the_same_bits(
        string name,
        int antennas,
        int chains,
        int users,
        int particles,
        int bits
    )
    {
        for (int draw = 0; draw < 4; draw++)
        {
            Problem problem = Examples
                .Drawn(draw, antennas, chains, users, 1e4, 0.3 * draw)
                .On(Architecture.FullyConnected, bits);
            Proposal At(int lanes) =>
                ((SwarmScheme)Examples.Scheme(name)).Propose(
                    problem,
                    new SwarmSettings { Particles = particles, Iterations = 30 },
                    new RandomStream(9),
                    lanes,
                    default
                );
            Proposal narrow = At(4);

            Assert.All([At(8), At(16)], wide =>
            {
                Assert.Equal(narrow.Convergence, wide.Convergence);
                Assert.Equal(narrow.Design?.Analog, wide.Design?.Analog);
            });
        }
    }

    [Fact]
    public void One_user_gets_nearly_the_gain_of_matched_phases()
    {
        Problem problem = Examples.Drawn(0, 8, 1, 1, 100, 0);
        double best = Math.Log2(1 + 100 * Math.Pow(problem.Channels.Row(0).L1Norm(), 2) / 8);

        Assert.InRange(Examples.Solve("bc-pso", problem, Settings.Defaults).SumRate, best - 1e-3, best + 1e-12);
    }

    [Fact]
    public void Thirty_two_chains_at_60_dB_do_not_overflow()
    {
        Solution solution = Examples.Solve("bc-pso", Examples.Drawn(0, 64, 32, 32, 1e6, 1));

        Assert.InRange(solution.SumRate, 256, 700);
        Assert.Equal(solution.SumRate, solution.Convergence[^1], 0.1);
        Assert.True(solution.Convergence[^1] > solution.Convergence[0] + 5);
    }

    [Fact]
    public void Searching_on_the_grid_beats_rounding_at_the_end()
    {
        Settings settings = Settings.Defaults.With(SwarmKeys.Particles, 100).With(SwarmKeys.Iterations, 60);
        double lead = Enumerable
            .Range(0, 20)
            .Average(draw =>
            {
                Problem free = Examples.Drawn(draw, 16, 2, 4, 1e3, 0.5),
                    coarse = free.On(Architecture.FullyConnected, 1);
                NomaDesign design = Examples.Solve("bc-pso", free, settings, draw).Design;
                NomaDesign rounded = Paper.Complete(
                    coarse,
                    KMeansGrouping.Group(free, RandomStream.ForScheme(1, draw)),
                    coarse.Network.Nearest(design.Analog),
                    6
                );
                return Examples.Solve("bc-pso", coarse, settings, draw).SumRate
                    - Rates.Evaluate(coarse, rounded).SumRate;
            });

        Assert.True(lead > 0.5, $"{lead}");
    }

    [Fact]
    public void The_start_has_uniform_phases_on_the_outer_boundary()
    {
        using AlignedMemory memory = new();
        NativeSpan<ComplexLanes<Lanes128>> block = Scattered(memory, 20_000, 1);
        Complex[] entries = [.. Enumerable.Range(0, 20_000).Select(i => Entry(block, i, lane: 0))];

        Assert.All(entries, entry => Assert.Equal(1, entry.Magnitude, 1e-6));
        Assert.All([1, 2, 4, 8], harmonic =>
            Assert.Equal(0, entries.Select(entry => Math.Cos(harmonic * entry.Phase)).Mean(), 0.02)
        );
    }

    [Fact]
    public void Projection_keeps_its_stated_error()
    {
        const int count = 20_000;
        const float inner = 0.25f;
        using AlignedMemory memory = new();
        float[] moduli = [.. Enumerable.Range(0, count).Select(i => (float)Math.Pow(10, -3 + 4.0 * i / count))];
        NativeSpan<ComplexLanes<Lanes128>> entries = memory.Copy(
            moduli.Select(modulus => new ComplexLanes<Lanes128>(Lanes128.All(modulus), default))
        );

        Boundary<Lanes128>.Project(inner, count, entries, entries, entries);

        Assert.All(moduli, (modulus, i) =>
            Assert.Equal(1, Entry(entries, i, lane: 0).Real / Math.Clamp(modulus, inner, 1), 2e-5)
        );
    }

    [Theory]
    [InlineData(3)]
    [InlineData(17)]
    [InlineData(150)]
    public void A_move_is_the_papers_formula(int t)
    {
        const int count = 50;
        using AlignedMemory memory = new();
        SwarmSettings settings = new() { Cognitive = 1.1, Social = 1.7 };
        MoveStep step = new(settings, t);
        Random random = new(t);
        Complex Ring(double min) =>
            Complex.FromPolarCoordinates(min + (1 - min) * Math.Pow(random.NextDouble(), 8), 7 * random.NextDouble());
        Complex[][] start =
        [
            .. new[] { (t - 1) / 200.0, 0, (t - 2) / 200.0, 1 }.Select(min =>
                Enumerable.Range(0, count).Select(_ => Ring(min)).ToArray()
            ),
        ];
        NativeSpan<ComplexLanes<Lanes128>> state = memory.Copy(
            start[..3]
                .SelectMany(values => values)
                .Select(z => new ComplexLanes<Lanes128>(Lanes128.All((float)z.Real), Lanes128.All((float)z.Imaginary)))
        );
        NativeSpan<float> leader = memory.Copy(start[3].SelectMany(z => new[] { (float)z.Real, (float)z.Imaginary }));
        uint own = 12345,
            social = 777;

        Move<Lanes128>.Run(
            step,
            leader,
            memory.Copy([Lanes128.AllBits(own), Lanes128.AllBits(social)]),
            improved: default,
            count,
            state,
            state
        );

        static double Next(ref uint stream) =>
            0.5 + (int)(stream *= ParticleRandom<Lanes128>.Multiplier) / 4294967296.0;
        static Complex Clamp(Complex z, double inner) => z / z.Magnitude * Math.Clamp(z.Magnitude, inner, 1);
        for (int i = 0; i < count; i++)
        {
            Complex a = start[0][i],
                best = Clamp(start[2][i], (t - 1) / 200.0);
            Complex velocity =
                (0.9 - 0.5 * t / 200) * start[1][i]
                + 1.1 * Next(ref own) * (best - a)
                + 1.7 * Next(ref social) * (start[3][i] - a);
            Complex moved = Entry(state, i, lane: 0);
            Assert.InRange((moved - Clamp(a + velocity, t / 200.0)).Magnitude, 0, t == 17 ? 1e-3 : 1e-4);
        }
    }

    [Fact]
    public void Iterations_allocate_nothing()
    {
        Problem problem = Examples.Drawn(0, 16, 3, 7, 1e3, 0.5).On(Architecture.FullyConnected, 2);
        long Allocated(int iterations)
        {
            SwarmSettings settings = new() { Particles = 20, Iterations = iterations };
            using ISwarm swarm = SwarmSearch.Create(
                new SwarmProblem(
                    problem,
                    KMeansGrouping.Group(problem, new RandomStream(1)),
                    settings,
                    Access.Noma,
                    graded: true
                ),
                1,
                SwarmSearch.NativeLanes
            );
            long before = GC.GetAllocatedBytesForCurrentThread();
            swarm.Run();
            return GC.GetAllocatedBytesForCurrentThread() - before - sizeof(double) * iterations;
        }

        Allocated(2);
        Assert.Equal(Allocated(2), Allocated(300));
    }

    private static NativeSpan<ComplexLanes<Lanes128>> Scattered(AlignedMemory memory, int entries, int seed)
    {
        NativeSpan<Lanes128> random = memory.Allocate<Lanes128>(2);
        NativeSpan<ComplexLanes<Lanes128>> block = memory.Allocate<ComplexLanes<Lanes128>>(entries);
        ParticleRandom<Lanes128>.Start((ulong)seed, 0, 1, random);
        Boundary<Lanes128>.DrawPhases(random[0], entries, block);
        return block;
    }

    private static Complex Entry(NativeSpan<ComplexLanes<Lanes128>> block, int index, int lane)
    {
        NativeSpan<float> parts = block.Slice(index, 1).As<float>(8);
        return new Complex(parts[lane], parts[4 + lane]);
    }

    private static Matrix<Complex> Precoder(
        AnalogNetwork network,
        NativeSpan<ComplexLanes<Lanes128>> block,
        int lane
    ) =>
        network.Nearest(
            Matrix<Complex>.Build.Dense(network.Antennas, network.RfChains, (n, m) =>
                network.IsWired(n, m)
                    ? Entry(block, m * network.AntennasPerChain + n - network.FirstAntenna(m), lane)
                    : 0
            )
        );
}
