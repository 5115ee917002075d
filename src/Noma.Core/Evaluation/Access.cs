using Noma.Core.Configuration;

namespace Noma.Core;

/// <summary>How the users of one beam share it.</summary>
internal enum Access
{
    /// <summary>Superposed signals and SIC; the other beams are noise.</summary>
    Noma,

    /// <summary>As <see cref="Noma"/>, but as if the other beams were silent.</summary>
    IdealNoma,

    /// <summary>Equal shares of the band.</summary>
    Fdma,
}

internal static class AccessKeys
{
    /// <summary>The keys that a design of groups is judged by. FDMA cancels nothing.</summary>
    public static IReadOnlyList<Key> Keys(this Access access) =>
        access switch
        {
            Access.Noma => [.. SystemKeys.Hybrid, ImpairmentKeys.SicResidual, SystemKeys.Decoding],
            Access.IdealNoma => [.. SystemKeys.Hybrid, ImpairmentKeys.SicResidual],
            _ => SystemKeys.Hybrid,
        };
}
