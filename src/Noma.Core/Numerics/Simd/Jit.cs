using System.Runtime.CompilerServices;

namespace Noma.Core.Numerics.Simd;

/// <summary>How the just-in-time compiler is to treat the methods of the inner loops.</summary>
internal static class Jit
{
    /// <summary>Compiled into the caller, so the call costs nothing.</summary>
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>
    /// Optimised from the first call, so short runs are fast too, and never inlined, so each loop has all the
    /// registers.
    /// </summary>
    public const MethodImplOptions Kernel = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;
}
