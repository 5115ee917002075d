using System.CommandLine;
using Noma.Formats;
using Noma.Hosting;
using Noma.Reports.Figures;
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

        WarmUp.Start(SampleFigure.WarmUp);
        UnwrittenFiles unwritten = new();
        StudySummary[] summaries =
        [
            .. PaperStudies.FoldersAt(path).Select(folder => Publish(folder, overrides, unwritten)),
        ];
        if (summaries.Length > 1)
        {
            PaperStudies.Publish(summaries, path, unwritten);
        }

        unwritten.ThrowIfAny();
    }

    private static StudySummary Publish(string path, string[] overrides, UnwrittenFiles unwritten)
    {
        using ResultStore store = ResultsFolder.OpenToRead(path);
        Experiment drawn = ExperimentFile.Parse(store.ExperimentToml()!, ResultsFolder.ExperimentName, overrides);
        StudySummary summary = Summarizer.Summarize(store) with { Figure = drawn.Figure };
        OpenStudy.Publish(summary, path, unwritten);
        SummaryTable.Print(summary);
        if (unwritten.Faults.Count == 0)
        {
            Log.Line($"wrote {Path.Combine(path, "report.html")}");
        }

        return summary;
    }
}
