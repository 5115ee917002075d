using System.Text.RegularExpressions;
using Noma.Core.Schemes;
using Noma.Studies;
using Noma.Studies.Experiments;
using Noma.Studies.Plans;

namespace Noma.Plugins;

/// <summary>Sets the schemes of the user's plug-ins beside ours.</summary>
internal static partial class PluginCatalog
{
    public static SchemeCatalog Load(IEnumerable<string> paths)
    {
        List<Scheme> schemes = [.. BuiltInSchemes.All];
        foreach (string path in paths.Distinct())
        {
            foreach (Scheme scheme in AssemblyPlugin.Load(path))
            {
                CheckName(scheme.Name ?? "", schemes, path);
                schemes.Add(scheme);
            }
        }

        return new SchemeCatalog(schemes);
    }

    private static void CheckName(string name, List<Scheme> known, string path)
    {
        if (!ValidName().IsMatch(name))
        {
            throw new InputException(
                $"{path}: a scheme's name takes up to 64 lower-case letters, digits, - _ and ., "
                    + $"starting with a letter; `{TomlText.Excerpt(name)}` does not fit"
            );
        }

        if (known.Exists(scheme => scheme.Name == name))
        {
            throw new InputException($"{path}: there is already a scheme named {name}");
        }
    }

    [GeneratedRegex(@"\A[a-z][a-z0-9._-]{0,63}\z")]
    private static partial Regex ValidName();
}
