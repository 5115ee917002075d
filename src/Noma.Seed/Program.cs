using System.CommandLine;
using Noma.Actors.Clustering;
using Noma.Hosting;
using Noma.Studies.Plans;

Option<int> workers = Options.WorkersOption(min: 0, fallback: 0, "How many solves the seed itself runs at once");
Option<int> linger = Options.Whole(
    "--linger",
    "SECONDS",
    0,
    86_400,
    3,
    "How long to stay after the end, to tell nodes that are still starting"
);
NetworkOptions networkOptions = new(defaultPort: 4053);
RootCommand command = new(
    "Runs an experiment on the nodes that join, and keeps its results. "
        + "Each option can come from the environment as NOMA_<OPTION>."
)
{
    Options.File,
    Options.Set,
    Options.Out,
    workers,
    linger,
};
networkOptions.AddTo(command);
command.AddPluginOptions();
command.SetAction(
    async (parsed, _) =>
    {
        NetworkSettings network = networkOptions.Read(parsed);
        using SchemeCatalog catalog = parsed.Catalog(
            parsed.PluginOptions() with
            {
                Solves = parsed.GetValue(workers) > 0,
            }
        );
        Plan plan = Planner.Make(parsed.Experiment(), catalog);
        CancellationToken stop = Signals.Catch();
        await using SeedHost seed = new(
            network,
            parsed.GetValue(workers),
            catalog,
            TimeSpan.FromSeconds(parsed.GetValue(linger)),
            Log.Line
        );
        using OpenStudy study = new(plan, parsed.GetValue(Options.Out), parsed.PluginWords());
        await study.RunAsync(resume => seed.RunAsync(resume, new LogMonitor(), stop));
    }
);
return await ProgramShell.RunAsync(command, args, readsEnvironment: true);
