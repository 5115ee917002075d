using Noma.Core;
using Noma.Core.Schemes;

namespace TestSchemes;

/// <summary>Fails as a missing native library does: behind a type initializer.</summary>
public sealed class UnreadyScheme : INomaScheme
{
    public string Name => "unready";

    public NomaDesign? Solve(Problem problem, Random random) =>
        throw new TypeInitializationException("Solver", new DllNotFoundException("no libsolver"));
}
