using System.Text.RegularExpressions;
using Noma.Core.Schemes;
using Noma.Plugins.Scripts;
using Noma.Studies;
using Noma.Studies.Experiments;
using Noma.Studies.Plans;

namespace Noma.Plugins;

/// <summary>Sets the schemes of the user's plug-ins beside ours.</summary>
internal static partial class PluginCatalog
{
    public static SchemeCatalog Load(IEnumerable<string> paths, PluginOptions options)
    {
        List<Scheme> schemes = [.. BuiltInSchemes.All];
        List<IDisposable> owned = [];
        SchemeCatalog catalog = new(schemes, owned);
        try
        {
            foreach (string path in paths.Distinct())
            {
                Scheme[] loaded = SchemesIn(path, options);
                owned.AddRange(loaded.OfType<ScriptScheme>());
                foreach (Scheme scheme in loaded)
                {
                    schemes.RemoveAll(known => known.Name == scheme.Name && BuiltInSchemes.GivesWay(known));
                    CheckName(scheme, schemes, path);
                    schemes.Add(scheme);
                }
            }

            return catalog;
        }
        catch
        {
            catalog.Dispose();
            throw;
        }
    }

    /// <summary>A node's own schemes, and the seed's scripts in place of any of the same name.</summary>
    public static SchemeCatalog WithScriptsOfSeed(
        SchemeCatalog own,
        IReadOnlyList<byte[]> archives,
        PluginOptions options
    )
    {
        List<Scheme> schemes = [.. own.Schemes];
        List<IDisposable> owned = [];
        SchemeCatalog catalog = new(schemes, owned);
        try
        {
            foreach (byte[] archive in archives)
            {
                ScratchFolder folder = new();
                owned.Add(folder);
                ScriptPlace place = ScriptArchive.Unpack(archive, folder.Path);
                string shown = $"the seed's {TomlText.Excerpt(Path.GetFileName(place.Script))}";
                Language language = Language.Of(shown, options) ?? throw new InputException($"{shown} is no script");
                ScriptScheme scheme = ScriptScheme.Load(language, place, options, shown);
                owned.Insert(0, scheme);
                schemes.RemoveAll(known =>
                    known.Name == scheme.Name && (known.IsPlugin || BuiltInSchemes.GivesWay(known))
                );
                schemes.Add(scheme);
            }

            return catalog;
        }
        catch
        {
            catalog.Dispose();
            throw;
        }
    }

    private static Scheme[] SchemesIn(string path, PluginOptions options)
    {
        if (!File.Exists(path))
        {
            string reason = Directory.Exists(path) ? "it is a folder" : "there is no such file";
            throw new InputException($"{path}: cannot load the plug-in: {reason}");
        }

        if (Language.Of(path, options) is not { } language)
        {
            return AssemblyPlugin.Load(path);
        }

        ScriptPlace place = new(Path.GetFullPath(path), Environment.CurrentDirectory, Folders: []);
        return [ScriptScheme.Load(language, place, options, path)];
    }

    private static void CheckName(Scheme scheme, List<Scheme> known, string path)
    {
        string name = scheme.Name ?? "";
        if (scheme is ScriptScheme && !NameOfScript().IsMatch(name))
        {
            throw new InputException(
                $"{path}: the file's name is the scheme's, so it needs 1 to 64 characters and no comma"
            );
        }

        if (scheme is not ScriptScheme && !NameOfClass().IsMatch(name))
        {
            throw new InputException(
                $"{path}: a scheme's name takes up to 64 lower-case letters, digits, - _ and ., "
                    + $"starting with a letter; `{TomlText.Excerpt(name)}` does not fit"
            );
        }

        if (known.Exists(other => other.Name == name))
        {
            throw new InputException($"{path}: there is already a scheme named {name}");
        }
    }

    [GeneratedRegex(@"\A[a-z][a-z0-9._-]{0,63}\z")]
    private static partial Regex NameOfClass();

    [GeneratedRegex(@"\A[^,\p{Cc}]{1,64}\z")]
    private static partial Regex NameOfScript();
}
