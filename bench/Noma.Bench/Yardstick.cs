using System.Runtime.InteropServices;
using Noma.Core;
using Noma.Core.Grouping;
using Noma.Core.Numerics;
using Noma.Core.Solvers.Swarm;

namespace Noma.Bench;

/// <summary>The C swarm of bench/baselines, compiled for one size with the flags of yardstick.py.</summary>
internal sealed unsafe class Yardstick
{
    private const int Particles = 800;
    private const int Iterations = 200;

    private readonly delegate* unmanaged<float*, int*, float, float, int, int, int, int, ulong, double> _solve;

    public Yardstick((int N, int M, int K) size)
    {
        using Scratch scratch = new();
        string library = scratch.At("yardstick.so");
        string[] width =
            SwarmSearch.NativeLanes < 16 && RuntimeInformation.ProcessArchitecture == Architecture.X64
                ? ["-mno-avx512f"]
                : [];
        using Child gcc = new(
            "gcc",
            [
                "-O3",
                "-march=native",
                .. width,
                "-fno-math-errno",
                "-shared",
                "-fPIC",
                $"-DN={size.N}",
                $"-DM={size.M}",
                $"-DK={size.K}",
                Baseline("swarm_yardstick.c"),
                "-o",
                library,
                "-lm",
            ]
        );
        gcc.Wait();
        _solve = (delegate* unmanaged<float*, int*, float, float, int, int, int, int, ulong, double>)
            NativeLibrary.GetExport(NativeLibrary.Load(library), "solve");
    }

    public static string Baseline(string file) => Path.Combine(AppContext.BaseDirectory, "baselines", file);

    /// <summary>The solve alone: the channels and groups are made ready beforehand.</summary>
    public Action Prepare(Problem problem, int realization)
    {
        IReadOnlyList<IReadOnlyList<int>> groups = KMeansGrouping.Group(
            problem,
            RandomStream.ForScheme(1, realization)
        );
        float[] channels =
        [
            .. groups
                .SelectMany(users => users)
                .SelectMany(user => problem.Channels.Row(user))
                .SelectMany(h => new[] { (float)h.Real, (float)h.Imaginary }),
        ];
        int[] starts = new SwarmProblem(problem, groups, new SwarmSettings(), Access.Noma, graded: false).GroupStart;
        float totalPower = (float)problem.TotalPower;
        float minRate = (float)problem.MinRate[0];
        return () =>
        {
            fixed (float* h = channels)
            fixed (int* start = starts)
            {
                _solve(h, start, totalPower, minRate, 0, 0, Particles, Iterations, (ulong)realization);
            }
        };
    }
}
