using System.CommandLine;
using Noma.Actors.Clustering;
using Noma.Hosting;
using Noma.Plugins;
using Noma.Studies.Plans;

Option<string> seed = new("--seed")
{
    HelpName = "HOST:PORT",
    Description = "The seed, spelled as in its log",
    Required = true,
};
Option<bool> stay = new("--stay") { Description = "When a study ends, wait for the next" };
Option<bool> acceptPlugins = new("--accept-plugins")
{
    Description = "Run the Python and MATLAB schemes that the seed sends. Needs TLS or loopback",
};
Option<int> wait = Options.Whole(
    "--wait",
    "SECONDS",
    0,
    int.MaxValue,
    0,
    "Give up after this long without a seed; 0 waits for ever"
);
NetworkOptions networkOptions = new(defaultPort: 0);
RootCommand command = new(
    "Solves for a noma-seed until its study is done. Each option can come from the environment as NOMA_<OPTION>."
)
{
    seed,
    Options.Workers,
    acceptPlugins,
    stay,
    wait,
};
networkOptions.AddTo(command);
command.AddPluginOptions();
command.SetAction(
    async (parsed, _) =>
    {
        NetworkSettings network = networkOptions.Read(parsed);
        using SchemeCatalog catalog = parsed.Catalog();
        SchemeCatalog WithScripts(IReadOnlyList<byte[]> archives) =>
            PluginCatalog.WithScriptsOfSeed(catalog, archives, parsed.PluginOptions());

        int waitSeconds = parsed.GetValue(wait);
        NodeSettings node = new(
            HostName.Endpoint(parsed.GetValue(seed)!, seed.Name),
            parsed.GetValue(Options.Workers),
            parsed.GetValue(stay),
            waitSeconds > 0 ? TimeSpan.FromSeconds(waitSeconds) : null
        )
        {
            AcceptScripts = parsed.GetValue(acceptPlugins) ? WithScripts : null,
        };
        NodeHost host = new(node, network, catalog, Log.Line);
        await host.RunAsync(Signals.Catch());
    }
);
return await ProgramShell.RunAsync(command, args, readsEnvironment: true);
