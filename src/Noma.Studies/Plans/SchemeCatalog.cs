using Noma.Core.Schemes;

namespace Noma.Studies.Plans;

/// <summary>The schemes that this process can run.</summary>
internal sealed class SchemeCatalog(IReadOnlyList<Scheme> schemes)
{
    public static SchemeCatalog BuiltIn { get; } = new(BuiltInSchemes.All);

    public IReadOnlyList<Scheme> Schemes => schemes;

    public IEnumerable<string> Names => schemes.Select(scheme => scheme.Name);

    public Scheme? Find(string name) => schemes.FirstOrDefault(scheme => scheme.Name == name);
}
