using MathNet.Numerics.Statistics;
using Noma.Core.Schemes;

namespace Noma.Bench;

/// <summary>How the time of a whole solve grows with N, M and K, beside the growth of the scheme's job.</summary>
internal static class SizeBench
{
    private const int Rounds = 3;
    private const double SecondsInTurn = 0.05;

    /// <summary>Until then the just-in-time compiler is still optimising.</summary>
    private const double WarmUpSeconds = 0.5;

    /// <summary>Low enough that many users stay feasible. A scheme that gives up takes next to no time.</summary>
    private const string LowRate = "min_rate=0.01";

    private static readonly Step[] InAntennas =
    [
        new("N 64 → 640", ["antennas=64"], ["antennas=640"]),
        new("409 → 4,093", ["antennas=409"], ["antennas=4093"]),
        new("Panel", ["antennas=64", "rows=8"], ["antennas=640", "rows=20"]),
        new("Sub-connected", ["architecture=sub-connected"], ["antennas=640"]),
        new("2 bits", ["phase_bits=2"], ["antennas=640"]),
    ];

    private static readonly Step InChains = new("M 4 → 16", [.. Setting.Size((256, 4, 32)), LowRate], ["rf_chains=16"]);
    private static readonly Step InUsers = new("K 16 → 64", [.. Setting.Size((256, 4, 16)), LowRate], ["users=64"]);

    /// <param name="words">Schemes, or else all, and any <c>--set</c> options.</param>
    public static void Run(string[] words)
    {
        string[] sets = [.. words.Where(word => word.Contains('='))];
        string[] named = [.. words.Except(sets)];
        Step[] steps = [.. InAntennas, InChains, InUsers];
        Console.WriteLine($"| Scheme | Its job | {string.Join(" | ", steps.Select(step => step.Title))} |");
        Console.WriteLine($"|---|---|{string.Concat(steps.Select(_ => "---|"))}");
        foreach (string scheme in named.Length > 0 ? named : BuiltInSchemes.All.Select(scheme => scheme.Name))
        {
            SecondsPerSolve(new Setting(scheme, sets), WarmUpSeconds, firstDraw: 0);
            Job job = JobOf(scheme);
            string[] cells =
            [
                .. InAntennas.Select(step => $"{Growth(scheme, step, sets):F1}"),
                $"{Growth(scheme, InChains, sets):F1} ({Math.Pow(4, job.PowerOfM)})",
                $"{Growth(scheme, InUsers, sets):F1} ({Math.Pow(4, job.PowerOfK)})",
            ];
            Console.WriteLine($"| `{scheme}` | {job.Order} | {string.Join(" | ", cells)} |");
        }

        Console.WriteLine("\nTen times N makes every job 10 times as large. In brackets, the most for M and K.");
    }

    /// <summary>The operations that its method needs; for a search, in each step.</summary>
    private static Job JobOf(string scheme) =>
        scheme switch
        {
            "bc-pso" or "bc-pso-ideal" or "bc-pso-graded" => new("NM(K + M)", 2, 1),
            "head-steered" or "fdma" => new("NK(K + M) + K³", 1, 3),
            "tdma-zf" => new("NK + NM² for each slot", 2, 1),
            "digital-zf" or "digital-linear" or "digital-dpc" => new("NK² + K³", 0, 3),
            "joint-gradient" or "rsma" => new("NM(K + M) + MK³", 2, 3),
            "sdma" => new("NKM² + K³", 2, 3),
            "upper-bound" => new("NK", 0, 1),
            _ => new("not stated", double.NaN, double.NaN),
        };

    /// <summary>The median of a few rounds. The two sizes take turns, so that a noisy moment hits them alike.</summary>
    private static double Growth(string scheme, Step step, string[] sets)
    {
        Setting small = new(scheme, [.. step.From, .. sets]);
        Setting large = new(scheme, [.. step.From, .. step.To, .. sets]);
        SecondsPerSolve(large, SecondsInTurn, firstDraw: 0);
        double[] ratios = new double[Rounds];
        for (int round = 0; round < Rounds; round++)
        {
            double ofSmall = SecondsPerSolve(small, SecondsInTurn, firstDraw: 1000 * round);
            ratios[round] = SecondsPerSolve(large, SecondsInTurn, firstDraw: 1000 * round) / ofSmall;
        }

        return ratios.Median();
    }

    /// <summary>
    /// The processor's time, with the garbage collector's. Batches double until one is long enough, and only that one
    /// counts: the earlier ones bear the cost of changing from one size to the other.
    /// </summary>
    private static double SecondsPerSolve(Setting setting, double minSeconds, int firstDraw)
    {
        for (int solves = 1; ; solves *= 2)
        {
            TimeSpan begun = Environment.CpuUsage.TotalTime;
            for (int draw = 0; draw < solves; draw++)
            {
                setting.Solve(firstDraw + draw);
            }

            double seconds = (Environment.CpuUsage.TotalTime - begun).TotalSeconds;
            if (seconds >= minSeconds)
            {
                return seconds / solves;
            }
        }
    }

    /// <summary>The keys of the smaller size, and those that change for the larger.</summary>
    private sealed record Step(string Title, string[] From, string[] To);

    /// <summary>Its order, and the highest powers of M and K in that.</summary>
    private sealed record Job(string Order, double PowerOfM, double PowerOfK);
}
