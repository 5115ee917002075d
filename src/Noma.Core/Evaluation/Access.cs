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
    /// <summary>The keys that a design of groups is judged by. Only true NOMA depends on <c>decoding</c>.</summary>
    public static IReadOnlyList<Key> Keys(this Access access) =>
        access == Access.Noma ? [.. SystemKeys.Hybrid, SystemKeys.Decoding] : SystemKeys.Hybrid;
}
