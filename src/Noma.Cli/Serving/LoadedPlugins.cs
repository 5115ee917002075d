using Noma.Core;
using Noma.Plugins;
using Noma.Studies.Plans;

namespace Noma.Cli.Serving;

/// <summary>Keeps plug-ins loaded and their solvers open between requests, until their files are edited.</summary>
internal sealed class LoadedPlugins : IDisposable
{
    // Each set may hold interpreters, so the one unused for longest makes room.
    private const int MaxSets = 8;

    private readonly List<PluginSet> _sets = [];

    public PluginSet For(Request request)
    {
        string[] paths = request.Plugins;
        PluginOptions options = request.PluginOptions;
        string key = string.Join('\0', [Environment.CurrentDirectory, options.Python, options.Matlab, .. paths]);
        PluginSet? set = _sets.Find(known => known.Key == key);
        if (set is not null)
        {
            _sets.Remove(set);
        }

        if (set is null || set.Catalog.Schemes.Any(scheme => scheme.IsOutdated))
        {
            set?.Dispose();
            SchemeCatalog catalog = PluginCatalog.Load(paths, options with { Print = Console.Error.WriteLine });
            set = new PluginSet(key, catalog, new Simulator());
        }

        _sets.Add(set);
        if (_sets.Count > MaxSets)
        {
            _sets[0].Dispose();
            _sets.RemoveAt(0);
        }

        return set;
    }

    public void Dispose() => _sets.ForEach(set => set.Dispose());
}

/// <param name="Key">The paths, and all else that decides how they are loaded.</param>
/// <param name="Catalog">Their schemes and ours.</param>
/// <param name="Simulator">Holds their open solvers.</param>
internal sealed record PluginSet(string Key, SchemeCatalog Catalog, Simulator Simulator) : IDisposable
{
    public void Dispose()
    {
        Simulator.Dispose();
        Catalog.Dispose();
    }
}
