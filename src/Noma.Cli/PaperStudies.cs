using Noma.Formats;
using Noma.Hosting;
using Noma.Reports;
using Noma.Studies.Experiments;
using Noma.Studies.Store;
using Noma.Studies.Summaries;

namespace Noma.Cli;

/// <summary>
/// The three studies behind the paper's six figures. Each has a results folder of its own inside the paper's.
/// </summary>
internal static class PaperStudies
{
    public static IReadOnlyList<string> Names { get; } = ["min-rate", "snr", "rf-chains"];

    public static Experiment Load(string name, IReadOnlyList<string> overrides)
    {
        using StreamReader file = new(typeof(PaperStudies).Assembly.GetManifestResourceStream($"{name}.toml")!);
        return ExperimentFile.Parse(file.ReadToEnd(), $"{name}.toml", overrides);
    }

    /// <summary>The results folders at a path: the paper's three, or the one.</summary>
    public static string[] FoldersAt(string path)
    {
        if (ResultsFolder.HoldsStudy(path))
        {
            return [path];
        }

        string[] parts = [.. Names.Select(name => Path.Combine(path, name))];
        return parts.All(ResultsFolder.HoldsStudy) ? parts : [path];
    }

    public static void Publish(IReadOnlyList<StudySummary> studies, string path, UnwrittenFiles unwritten)
    {
        unwritten.Try(() => Log.Lines(PaperReport.Write(studies[0], studies[1], studies[2], path)));
        IReadOnlyList<ClaimRow> rows = PaperClaims.Judge(studies[0], studies[1], studies[2]);
        foreach (IGrouping<string, ClaimRow> claim in rows.GroupBy(row => row.Claim))
        {
            Console.WriteLine(claim.Key);
            foreach (ClaimRow row in claim)
            {
                Console.WriteLine($"  {row.Verdict}: {row.Measured}");
            }
        }

        Log.Line($"the paper's figures and claims are in {Path.Combine(path, "report.html")}");
    }
}
