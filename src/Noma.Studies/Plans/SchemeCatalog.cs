using Noma.Core.Schemes;

namespace Noma.Studies.Plans;

/// <summary>The schemes that this process can run.</summary>
internal sealed class SchemeCatalog(IReadOnlyList<Scheme> schemes)
{
    public static SchemeCatalog BuiltIn { get; } = new(BuiltInSchemes.All);

    public IReadOnlyList<Scheme> Schemes => schemes;

    public IEnumerable<string> Names => schemes.Select(scheme => scheme.Name);

    public static SchemeCatalog WithPlugins(IEnumerable<string> paths)
    {
        List<Scheme> schemes = [.. BuiltInSchemes.All];
        foreach (string path in paths.Distinct())
        {
            foreach (Scheme scheme in Plugin.Load(path))
            {
                schemes.Add(
                    schemes.Exists(known => known.Name == scheme.Name)
                        ? throw new InputException($"{path}: there is already a scheme named {scheme.Name}")
                        : scheme
                );
            }
        }

        return new SchemeCatalog(schemes);
    }

    public Scheme? Find(string name) => schemes.FirstOrDefault(scheme => scheme.Name == name);
}
