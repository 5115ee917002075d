using System.Runtime.CompilerServices;

namespace Noma.Core.Numerics.Simd;

internal static class Jit
{
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>Optimised from the first call, so short runs are fast too, and never inlined, so each loop has all the registers.</summary>
    public const MethodImplOptions Kernel = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;
}
