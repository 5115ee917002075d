using System.CommandLine;
using Noma.Hosting;
using Noma.Studies.Experiments;
using Noma.Studies.Store;
using Noma.Studies.Summaries;

namespace Noma.Cli.Commands;

internal static class ReportCommand
{
    private static readonly Option<string[]> Set = new("--set")
    {
        HelpName = "figure.KEY=VALUE",
        Description = "Draw with another [figure] than the run had. May be repeated",
    };

    public static Command Create()
    {
        const string Help = "Write the summary, figures and report from what is stored, also of an unfinished run";
        Command command = new("report", Help) { StatusCommand.Folder, Set };
        command.SetAction(parsed => Report(parsed.GetRequiredValue(StatusCommand.Folder), parsed.GetValue(Set) ?? []));
        return command;
    }

    private static void Report(string path, string[] overrides)
    {
        if (
            overrides.SelectMany(SetOption.Read).FirstOrDefault(given => given.Path[0] != FigureBuilder.Table) is
            { } other
        )
        {
            throw other.Fault("noma report takes only the keys of [figure]; noma run takes the others");
        }

        StudySummary[] summaries = [.. PaperStudies.FoldersAt(path).Select(folder => Publish(folder, overrides))];
        if (summaries.Length > 1)
        {
            PaperStudies.Publish(summaries, path);
        }
    }

    private static StudySummary Publish(string path, string[] overrides)
    {
        using ResultStore store = ResultsFolder.OpenToRead(path);
        Experiment drawn = ExperimentFile.Parse(store.ExperimentToml()!, ResultsFolder.ExperimentName, overrides);
        StudySummary summary = Summarizer.Summarize(store) with { Figure = drawn.Figure };
        OpenStudy.Publish(summary, path);
        SummaryTable.Print(summary);
        Log.Line($"wrote {Path.Combine(path, "report.html")}");
        return summary;
    }
}
