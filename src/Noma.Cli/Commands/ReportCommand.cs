using System.CommandLine;
using Noma.Hosting;
using Noma.Studies.Store;
using Noma.Studies.Summaries;

namespace Noma.Cli.Commands;

internal static class ReportCommand
{
    public static Command Create()
    {
        Command command = new(
            "report",
            "Write the summary, figures and report from what is stored, also of an unfinished run"
        )
        {
            StatusCommand.Folder,
        };
        command.SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(StatusCommand.Folder);
            StudySummary[] summaries = [.. PaperStudies.FoldersAt(path).Select(Publish)];
            if (summaries.Length > 1)
            {
                PaperStudies.Publish(summaries, path);
            }
        });
        return command;
    }

    private static StudySummary Publish(string path)
    {
        using ResultStore store = ResultsFolder.OpenToRead(path);
        StudySummary summary = OpenStudy.Publish(store, path);
        SummaryTable.Print(summary);
        Log.Line($"wrote {Path.Combine(path, "report.html")}");
        return summary;
    }
}
