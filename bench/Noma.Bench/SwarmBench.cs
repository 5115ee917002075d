using System.Globalization;
using Noma.Core.Solvers.Swarm;

namespace Noma.Bench;

/// <summary>
/// Single solves on one thread. Ours include the channel draw, the grouping and the check in double precision.
/// </summary>
internal static class SwarmBench
{
    public static void AgainstBaselines()
    {
        double ours = AgainstC([(64, 2, 6), (16, 4, 6), (37, 3, 7), (32, 1, 4), (128, 3, 10), (256, 4, 16)])[0];

        // Debian's NumPy belongs to the system's Python, which need not be the first on the path.
        string python = Environment.GetEnvironmentVariable("PYTHON")
            ?? (File.Exists("/usr/bin/python3") ? "/usr/bin/python3" : "python3");
        using Child numpy = new(python, ["-B", Yardstick.Baseline("yardstick.py"), "--solves", "1", "--numpy"]);
        string timing = numpy.Wait().Single(line => line.StartsWith("NumPy", StringComparison.Ordinal));
        string[] words = timing.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        double ms = double.Parse(words[1], CultureInfo.InvariantCulture);
        Console.WriteLine($"NumPy at (64, 2, 6): {ms:F0} ms, {ms / (1e3 * ours):F0} times ours");
    }

    public static double[] AgainstC((int N, int M, int K)[] sizes)
    {
        Console.WriteLine(
            $"{SwarmSearch.NativeLanes} lanes\n{"(N, M, K)", -14}{"ours, ms", 10}{"C, ms", 10}{"ours / C", 10}"
        );
        return [.. sizes.Select(CompareWithC)];
    }

    public static void Growth()
    {
        string[] larger = ["antennas=640", "particles=8000", "iterations=2000"];
        double[] seconds = Timing.Interleaved(
            15,
            [new Setting("bc-pso").Solve, .. larger.Select(Action<int> (set) => new Setting("bc-pso", set).Solve)]
        );
        foreach ((string set, double time) in larger.Zip(seconds.Skip(1)))
        {
            Console.WriteLine($"{set, -18}{time / seconds[0], 6:F1} times the paper's size ({1e3 * seconds[0]:F1} ms)");
        }
    }

    public static void AgainstJointGradient()
    {
        string[] large = Setting.Size((256, 8, 32));
        CompareWithJointGradient(Setting.Size((64, 2, 6)), rounds: 201);
        CompareWithJointGradient(large, rounds: 9);
        CompareWithJointGradient([.. large, "architecture=sub-connected"], rounds: 9);
    }

    /// <summary>Prints one row of the table, and returns our seconds.</summary>
    private static double CompareWithC((int N, int M, int K) size)
    {
        Setting ours = new("bc-pso", Setting.Size(size));
        Yardstick c = new(size);
        int rounds = size.N * size.M > 200 ? 11 : 41;
        Action[] prepared = [.. Enumerable.Range(0, rounds).Select(round => c.Prepare(ours.Problem(round), round))];
        double[] seconds = Timing.Interleaved(rounds, ours.Solve, round => prepared[round]());
        double ratio = seconds[0] / seconds[1];
        Console.WriteLine($"{size, -14}{1e3 * seconds[0], 10:F1}{1e3 * seconds[1], 10:F1}{ratio, 10:F2}");
        return seconds[0];
    }

    private static void CompareWithJointGradient(string[] sets, int rounds)
    {
        Setting joint = new("joint-gradient", sets);
        Setting swarm = new("bc-pso", sets);
        double[] seconds = Timing.Interleaved(rounds, joint.Solve, swarm.Solve);
        Console.WriteLine(
            $"{string.Join(' ', sets)}: joint-gradient {1e3 * seconds[0]:F1} ms, "
                + $"bc-pso {1e3 * seconds[1]:F1} ms, ratio {seconds[0] / seconds[1]:F2}"
        );
    }
}
