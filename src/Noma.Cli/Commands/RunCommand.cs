using System.CommandLine;
using Noma.Actors;
using Noma.Hosting;
using Noma.Reports.Figures;
using Noma.Studies.Experiments;
using Noma.Studies.Plans;
using Noma.Studies.Store;

namespace Noma.Cli.Commands;

internal static class RunCommand
{
    public static Command Create()
    {
        Command command = new("run", "Run an experiment, or resume it")
        {
            Options.File,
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
        WarmUp.Start(Sql.WarmUp);
        using SchemeCatalog catalog = parsed.Catalog();
        Experiment experiment = parsed.Experiment();
        string folder = parsed.GetValue(Options.Out) ?? ResultsFolder.DefaultPath(experiment.Name);

        // A stored study may be complete, and then needs no actors.
        WarmUp.Start(
            ResultsFolder.HoldsStudy(folder) ? [SampleFigure.WarmUp] : [LocalHost.WarmUp, SampleFigure.WarmUp]
        );
        Plan plan = Planner.Make(experiment, catalog);
        LocalHost host = new(parsed.GetValue(Options.Workers), catalog);
        CancellationToken stop = Signals.Catch();
        using OpenStudy study = new(plan, folder, parsed.PluginWords());
        await study.RunAsync(resume => TerminalMonitor.WatchAsync(host, resume(), stop));
    }
}
