using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Numerics;

/// <summary>
/// Complex arithmetic that is always inlined. The libraries' forms are calls, and slow until the JIT has optimised
/// them.
/// </summary>
internal static class InlineComplex
{
    [MethodImpl(Jit.Inline)]
    public static Complex Times(this Complex value, double factor) =>
        new(value.Real * factor, value.Imaginary * factor);

    /// <summary>The squared modulus.</summary>
    [MethodImpl(Jit.Inline)]
    public static double Power(this Complex value) => value.Real * value.Real + value.Imaginary * value.Imaginary;
}
