using System.CommandLine;
using System.Net;
using Noma.Actors;
using Noma.Cli.Solving;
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

    /// <summary>Loads what every run needs first: the store, this machine's name and the log's time zone.</summary>
    public static void StartWarmUp() => WarmUp.Start(Sql.WarmUp, () => Dns.GetHostName(), () => Log.Stamped(""));

    private static async Task RunAsync(ParseResult parsed)
    {
        using SchemeCatalog catalog = parsed.Catalog();
        Experiment experiment = parsed.Experiment();
        string folder = parsed.GetValue(Options.Out) ?? ResultsFolder.DefaultPath(experiment.Name);
        LocalHost host = new(parsed.GetValue(Options.Workers), catalog);

        // A stored study may be complete, and then needs neither actors nor solvers.
        WarmUp.Start(
            ResultsFolder.HoldsStudy(folder)
                ? [SampleFigure.WarmUp]
                : [host.WarmUp, () => SampleSolves.WarmUp(experiment.Schemes), SampleFigure.WarmUp]
        );
        Plan plan = Planner.Make(experiment, catalog);
        CancellationToken stop = Signals.Catch();
        using OpenStudy study = new(plan, folder, parsed.PluginWords());
        await study.RunAsync(resume => TerminalMonitor.WatchAsync(host, resume(), stop));
    }
}
