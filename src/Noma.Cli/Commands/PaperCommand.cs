using System.CommandLine;
using Noma.Actors;
using Noma.Formats;
using Noma.Hosting;
using Noma.Studies.Plans;
using Noma.Studies.Store;
using Noma.Studies.Summaries;

namespace Noma.Cli.Commands;

internal static class PaperCommand
{
    public static Command Create()
    {
        Command command = new("paper", "Reproduce the paper's six figures and test its claims")
        {
            Options.Set,
            Options.Out,
            Options.Workers,
        };
        command.AddPluginOptions();
        command.SetAction((parsed, _) => RunAsync(parsed));
        return command;
    }

    private static async Task RunAsync(ParseResult parsed)
    {
        using SchemeCatalog catalog = parsed.Catalog();
        Plan[] plans =
        [
            .. PaperStudies.Names.Select(name => Planner.Make(PaperStudies.Load(name, parsed.Overrides()), catalog)),
        ];
        string path = parsed.GetValue(Options.Out) ?? ResultsFolder.DefaultPath("paper");
        LocalHost host = new(parsed.GetValue(Options.Workers), catalog);
        CancellationToken stop = Signals.Catch();
        List<OpenStudy> studies = [];
        try
        {
            // All three folders are taken first, so that a fault in the last does not show only minutes later.
            foreach ((Plan plan, string name) in plans.Zip(PaperStudies.Names))
            {
                studies.Add(new OpenStudy(plan, Path.Combine(path, name), parsed.PluginWords()));
            }

            List<StudySummary> summaries = [];
            UnwrittenFiles unwritten = new();
            foreach (OpenStudy study in studies)
            {
                summaries.Add(
                    await study.RunAsync(resume => TerminalMonitor.WatchAsync(host, resume(), stop), unwritten)
                );
                Console.WriteLine();
            }

            PaperStudies.Publish(summaries, path, unwritten);
            unwritten.ThrowIfAny();
        }
        finally
        {
            studies.ForEach(study => study.Dispose());
        }
    }
}
