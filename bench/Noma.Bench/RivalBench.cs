namespace Noma.Bench;

/// <summary>The time of each rival's solve, as a share of a <c>bc-pso</c> solve on the same draws.</summary>
internal static class RivalBench
{
    private const string SubConnected = "architecture=sub-connected";
    private const string Bits = "phase_bits=2";
    private const string LowRate = "min_rate=0.1";

    /// <summary>Until then the just-in-time compiler is still optimising.</summary>
    private const int WarmUpSolves = 60;

    private static readonly string[] Rivals = ["sdma", "rsma", "digital-linear", "digital-dpc"];

    /// <param name="sets">Any <c>--set</c> options, for every row.</param>
    public static void Run(string[] sets)
    {
        string[][] variants =
        [
            [],
            [LowRate],
            [SubConnected],
            [Bits],
            [SubConnected, Bits, LowRate],
        ];
        Console.WriteLine($"{"N, M, K", -70}{"bc-pso, ms", 10}{string.Concat(Rivals.Select(name => $"{name, 16}"))}");
        foreach (string[] variant in variants)
        {
            Compare((64, 2, 6), [.. variant, .. sets], WarmUpSolves, rounds: 101);
        }

        foreach (string[] variant in variants)
        {
            Compare((256, 8, 32), [.. variant, .. sets], warmUpSolves: 1, rounds: 9);
        }
    }

    private static void Compare((int N, int M, int K) size, string[] sets, int warmUpSolves, int rounds)
    {
        string[] overrides = [.. Setting.Size(size), .. sets];
        Action<int>[] rivals = [.. Rivals.Select(Action<int> (name) => new Setting(name, overrides).Solve)];
        Timing.Interleaved(warmUpSolves, rivals);
        double[] seconds = Timing.Interleaved(rounds, [new Setting("bc-pso", overrides).Solve, .. rivals]);
        string ratios = string.Concat(seconds.Skip(1).Select(rival => $"{rival / seconds[0], 16:F3}"));
        Console.WriteLine($"{$"{size} {string.Join(' ', sets)}", -70}{1e3 * seconds[0], 10:F1}{ratios}");
    }
}
