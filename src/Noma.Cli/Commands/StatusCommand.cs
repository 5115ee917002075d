using System.CommandLine;
using Noma.Hosting;
using Noma.Studies;
using Noma.Studies.Store;
using Noma.Studies.Summaries;

namespace Noma.Cli.Commands;

internal static class StatusCommand
{
    public static Argument<string> Folder { get; } = new("DIR") { Description = "A results folder" };

    public static Command Create()
    {
        Command command = new("status", "Show a study's progress, also while it runs") { Folder };
        command.SetAction(parsed => Array.ForEach(PaperStudies.FoldersAt(parsed.GetRequiredValue(Folder)), Show));
        return command;
    }

    private static void Show(string path)
    {
        using ResultStore store = ResultsFolder.OpenToRead(path);
        StoredStudy study = store.ReadStudy();
        PointTally[] tallies = [.. Summarizer.Tallies(store, study)];
        StudySummary summary = Summarizer.Summarize(study, tallies);
        int finished = summary.Points.Count(point => point.Status != PointStatus.Unfinished);
        string points = $"{finished} of {Plural.Of(summary.Points.Count, "point")}";
        Console.WriteLine(Log.Printable($"{summary.Name}: {Solves(tallies)}, {points}, {State(summary, path)}"));
        SummaryTable.Print(summary);
    }

    /// <summary>Points may share a series, whose solves count once.</summary>
    private static string Solves(PointTally[] points)
    {
        Dictionary<long, long> done = [];
        Dictionary<long, long> wanted = [];
        foreach (PointTally point in points)
        {
            foreach (SchemeTally tally in point.Tallies)
            {
                long series = tally.Cell.Series;
                done[series] = Math.Max(tally.Count, done.GetValueOrDefault(series));
                wanted[series] = Math.Max(point.Wanted, wanted.GetValueOrDefault(series));
            }
        }

        return $"{done.Values.Sum()} of {wanted.Values.Sum()} solves done";
    }

    private static string State(StudySummary summary, string path)
    {
        if (summary.IsFinished)
        {
            return "finished";
        }

        return ResultsFolder.IsInUse(path) ? "running" : "stopped; the command that began it resumes it";
    }
}
