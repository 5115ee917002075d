using Noma.Core.Schemes;

namespace Noma.Studies.Plans;

/// <summary>The schemes that this process can run.</summary>
/// <param name="schemes">Ours and the plug-ins'.</param>
/// <param name="owned">The interpreters and folders that the plug-ins hold, to be disposed of in this order.</param>
internal sealed class SchemeCatalog(IReadOnlyList<Scheme> schemes, IReadOnlyList<IDisposable>? owned = null)
    : IDisposable
{
    public static SchemeCatalog BuiltIn { get; } = new(BuiltInSchemes.All);

    public IReadOnlyList<Scheme> Schemes => schemes;

    public IEnumerable<string> Names => schemes.Select(scheme => scheme.Name);

    public Scheme? Find(string name) => schemes.FirstOrDefault(scheme => scheme.Name == name);

    public void Dispose()
    {
        foreach (IDisposable one in owned ?? [])
        {
            one.Dispose();
        }
    }
}
