using System.CommandLine;
using Noma.Hosting;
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
        IReadOnlyList<PointTally> tallies = Summarizer.Tallies(store, study);
        StudySummary summary = Summarizer.Summarize(study, tallies);

        // Points may share a series, whose solves count once.
        (int Done, int Wanted)[] series =
        [
            .. study
                .Cells.SelectMany(
                    (cells, point) =>
                        cells.Select(
                            (cell, scheme) =>
                                (
                                    cell.Series,
                                    Done: summary.Points[point].Schemes[scheme].Realizations,
                                    tallies[point].Wanted
                                )
                        )
                )
                .GroupBy(
                    cell => cell.Series,
                    (_, cells) => (cells.Max(cell => cell.Done), cells.Max(cell => cell.Wanted))
                ),
        ];
        string state =
            summary.IsFinished ? "finished"
            : ResultsFolder.IsInUse(path) ? "running"
            : "stopped; the command that began it resumes it";
        Console.WriteLine(
            Log.Printable(
                $"{summary.Name}: {series.Sum(one => (long)one.Done)} of {series.Sum(one => (long)one.Wanted)} solves done, "
                    + $"{summary.Points.Count(point => point.Status != PointStatus.Unfinished)} of {Wording.Count(summary.Points.Count, "point")}, {state}"
            )
        );
        Console.WriteLine(SummaryTable.Of(summary));
    }
}
