using Noma.Core;
using Noma.Core.Schemes;
using Noma.Studies.Plans;

namespace Noma.Bench;

/// <summary>How many of the predictor's draws take as long as one solve: measured, and by the nominal costs.</summary>
internal static class CostBench
{
    private static readonly string[] Schemes = ["bc-pso", "joint-gradient", "sdma", "tdma-zf", "digital-zf", "fdma"];

    public static void Run()
    {
        string[] settings =
        [
            "seed=1",
            "antennas=16 rf_chains=4",
            "antennas=1024",
            "users=30 min_rate=0.1",
            "antennas=256 rf_chains=8 users=32 min_rate=0.1",
            "architecture=sub-connected",
            "paths=100",
            "model=rayleigh",
            "model=clustered",
            "model=cdl-c",
            "model=umi",
        ];
        Console.WriteLine($"{"", -48}{"predictor, µs", 18}{string.Concat(Schemes.Select(name => $"{name, 18}"))}");
        foreach (string setting in settings)
        {
            Scenario scenario = new Setting("upper-bound", setting.Split(' ')).Scenario;
            double measured = Microseconds(draw => Predictor.Of(scenario, draw));
            double nominal = NominalCost.OfPredictor(scenario);
            Console.Write($"{setting, -48}{$"{measured:F0} ({nominal:F0})", 18}");
            foreach (string name in Schemes)
            {
                double solve = Microseconds(new Setting(name, setting.Split(' ')).Solve);
                double nominalSolve = NominalCost.Of(BuiltInSchemes.Find(name)!, scenario);
                Console.Write($"{$"{solve / measured:F1} ({nominalSolve / nominal:F1})", 18}");
            }

            Console.WriteLine();
        }
    }

    /// <summary>The median over about half a second, most of which the compiler needs no longer.</summary>
    private static double Microseconds(Action<int> work)
    {
        double rough = Timing.Interleaved(3, work)[0];
        return 1e6 * Timing.Interleaved((int)Math.Clamp(0.5 / rough, 3, 50_000), work)[0];
    }
}
