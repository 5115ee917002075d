using System.CommandLine;
using Noma.Actors;
using Noma.Hosting;
using Noma.Studies.Plans;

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
        using SchemeCatalog catalog = parsed.Catalog();
        Plan plan = Planner.Make(parsed.Experiment(), catalog);
        LocalHost host = new(parsed.GetValue(Options.Workers), catalog);
        CancellationToken stop = Signals.Catch();
        using OpenStudy study = new(plan, parsed.GetValue(Options.Out), parsed.PluginWords());
        await study.RunAsync(resume => TerminalMonitor.WatchAsync(host, resume(), stop));
    }
}
