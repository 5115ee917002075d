using System.CommandLine;
using Noma.Actors.Clustering;
using Noma.Hosting;
using Noma.Plugins;
using Noma.Studies.Plans;

Option<string> seed = new("--seed")
{
    HelpName = "HOST:PORT",
    Description = "Where the seed listens",
    Required = true,
};
Option<bool> stay = new("--stay") { Description = "When a study ends, wait for the next" };
Option<bool> dialOut = new("--dial-out")
{
    Description = "Only dial out to the seed. A node that the seed cannot call back does so by itself",
};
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
    "Give up after this long without a seed or its certificate; 0 waits for ever"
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
    dialOut,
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
        TimeSpan? maxWait = waitSeconds > 0 ? TimeSpan.FromSeconds(waitSeconds) : null;
        bool isWaitGiven = parsed.GetResult(wait) is { Implicit: false };
        NodeSettings node = new(
            HostName.Endpoint(parsed.GetValue(seed)!, seed.Name),
            parsed.GetValue(Options.Workers),
            parsed.GetValue(stay),
            maxWait
        )
        {
            // Unless the user expects a wait, a file that stays missing is more likely mistyped.
            CertificateWait = isWaitGiven ? maxWait : TimeSpan.FromSeconds(20),
            DialsOut = parsed.GetValue(dialOut),
            AcceptScripts = parsed.GetValue(acceptPlugins) ? WithScripts : null,
        };
        NodeHost host = new(node, network, catalog, Log.Line);
        await host.RunAsync(Signals.Catch());
    }
);
return await ProgramShell.RunAsync(command, args, readsEnvironment: true);
