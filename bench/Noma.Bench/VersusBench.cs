namespace Noma.Bench;

/// <summary>Whole runs of two builds of <c>noma</c>, each given by its path, on all cores.</summary>
internal static class VersusBench
{
    /// <summary>The newer build has control variates on. The older one may be the same, and has them off.</summary>
    public static void Precision(string older, string newer, string[] sets)
    {
        string[] studies =
        [
            "schemes=joint-gradient model=los target_ci95=0.02",
            "schemes=bc-pso model=nlos target_ci95=0.05",
            "schemes=bc-pso model=nlos target_ci95=0.02",
        ];
        foreach (string keys in sets.Length > 0 ? [string.Join(' ', sets)] : studies)
        {
            TimedRun sharpened = TimedRun.Of(newer, $"{keys} control_variates=true");
            TimedRun plain = TimedRun.Of(older, keys);
            Console.WriteLine($"{keys}: ratio {sharpened.Seconds / plain.Seconds:F3}");
            Console.WriteLine($"  plain:     {Describe(plain)}");
            Console.WriteLine($"  sharpened: {Describe(sharpened)}, {sharpened["predictor_draws"]} predictor draws");
        }
    }

    public static void ManyUsers(string older, string newer)
    {
        foreach ((int, int, int) size in new[] { (64, 2, 60), (256, 8, 32) })
        {
            foreach (string setting in new[] { "min_rate=0.1", "min_rate=1", "min_rate=0.1 model=nlos" })
            {
                string keys =
                    $"schemes=joint-gradient realizations=100 {string.Join(' ', Setting.Size(size))} {setting}";
                TimedRun before = TimedRun.Of(older, keys);
                TimedRun after = TimedRun.Of(newer, keys);
                Console.WriteLine(
                    $"{size} {setting}: ratio {after.Seconds / before.Seconds:F2} of {before.Seconds:F1} s; "
                        + $"ASR {after["asr"]:F3} for {before["asr"]:F3}"
                );
            }
        }
    }

    public static void StartUp(string older, string[] newer)
    {
        const int Rounds = 15;
        string[] programs = [older, .. newer];
        string[] tinyRuns =
        [
            "schemes=tdma-zf,upper-bound realizations=4 sweep.snr_db=[10,20,30]",
            "schemes=joint-gradient realizations=24",
            "schemes=bc-pso realizations=24",
        ];
        foreach (string keys in tinyRuns)
        {
            Compare($"run {keys}", noma => TimedRun.Of(noma, keys));
        }

        foreach (string scheme in new[] { "bc-pso", "joint-gradient" })
        {
            Compare($"solve {scheme}", noma =>
            {
                using Child solve = new(noma, ["solve", "--scheme", scheme]);
                solve.Wait();
            });
        }

        void Compare(string name, Action<string> run)
        {
            double[] seconds = Timing.Interleaved(Rounds, [.. programs.Select(Action<int> (noma) => _ => run(noma))]);
            IEnumerable<string> ratios = seconds.Skip(1).Select(time => $"{time:F2} s, ratio {time / seconds[0]:F2}");
            Console.WriteLine($"{name}: {seconds[0]:F2} s; {string.Join("; ", ratios)}");
        }
    }

    private static string Describe(TimedRun run) =>
        $"{run.Seconds:F1} s, ASR {run["asr"]:F3}, {run["realizations"]} realizations";
}
