using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Numerics;

/// <summary>The libraries' forms of these are calls into code that is slow until a process has warmed up.</summary>
internal static class InlineComplex
{
    [MethodImpl(Jit.Inline)]
    public static Complex Times(this Complex value, double factor) =>
        new(value.Real * factor, value.Imaginary * factor);

    /// <summary>The squared modulus.</summary>
    [MethodImpl(Jit.Inline)]
    public static double Power(this Complex value) => value.Real * value.Real + value.Imaginary * value.Imaginary;
}
