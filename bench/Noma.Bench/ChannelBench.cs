using MathNet.Numerics.Statistics;
using Noma.Core.Channels;
using Noma.Core.Channels.Tr38901;

namespace Noma.Bench;

internal static class ChannelBench
{
    private const int DrawsInRound = 20;

    /// <summary>One draw beside a joint-gradient solve, and beside a draw for ten times the antennas.</summary>
    public static void Speed()
    {
        string[] cases = ["umi", "umi condition=nlos", "umi rows=8 element=3gpp", "uma", "cdl-c", "clustered"];
        Console.WriteLine("| Model | Draw | Over a solve on it | Over a solve on `los` | Ten times the antennas |");
        Console.WriteLine("|---|---|---|---|---|");
        Setting paper = new("joint-gradient");
        foreach (string keys in cases)
        {
            string[] sets = $"model={keys}".Split(' ');
            Setting small = new("joint-gradient", sets);
            Setting large = new("joint-gradient", [.. sets, "antennas=640"]);
            Action<int>[] contenders =
            [
                Repeated(draw => small.Drop(draw)),
                Repeated(draw => large.Drop(draw)),
                Repeated(small.Solve),
                Repeated(paper.Solve),
                Repeated(draw => paper.Drop(draw)),
            ];
            Timing.Interleaved(10, contenders);
            double[] seconds = Timing.Interleaved(21, contenders);

            // A solve begins with a draw, which is not to count for it.
            double draw = seconds[0];
            double overOwn = draw / (seconds[2] - draw);
            double overPaper = draw / (seconds[3] - seconds[4]);
            Console.WriteLine(
                $"| `{keys}` | {1e6 * draw / DrawsInRound:F0} µs | {overOwn:F2} | {overPaper:F2} "
                    + $"| {seconds[1] / draw:F1} |"
            );
        }
    }

    /// <summary>The medians of the rays' spreads, beside those of the parameters that the standard draws.</summary>
    public static void Spreads(string[] sets)
    {
        UserFact[] facts = [UrbanFacts.Asd, UrbanFacts.RayAsd, UrbanFacts.Zsd, UrbanFacts.RayZsd];
        Console.WriteLine("| Model | ASD | Its rays | ZSD | Its rays |");
        Console.WriteLine("|---|---|---|---|---|");
        foreach (string keys in new[] { "umi los", "umi nlos", "uma los", "uma nlos" })
        {
            string[] words = keys.Split(' ');
            Setting setting = new(
                "joint-gradient",
                [$"model={words[0]}", $"condition={words[1]}", "antennas=1", "users=1", "rf_chains=1", .. sets]
            );
            Drop[] drops = [.. Enumerable.Range(0, 50_000).Select(setting.Drop)];
            IEnumerable<double> medians = facts.Select(fact => drops.SelectMany(drop => drop.Facts[fact]).Median());
            Console.WriteLine($"| {keys} | {string.Join(" | ", medians.Select(median => $"{median:F2}°"))} |");
        }
    }

    private static Action<int> Repeated(Action<int> once) =>
        round =>
        {
            for (int i = 0; i < DrawsInRound; i++)
            {
                once(round * DrawsInRound + i);
            }
        };
}
