using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Numerics;

/// <summary>
/// The joint search's elementary functions. The C library's differ in the last bit between systems, which would send it
/// down other paths.
/// </summary>
internal static class PortableMath
{
    private const double Ln2 = 0.6931471805599453;
    private const long BitsOfRootHalf = 0x3fe6a09e667f3bcd;

    /// <summary>ln x for a normal x &gt; 0, to a relative error of 1e-15.</summary>
    [MethodImpl(Jit.Kernel)]
    public static double Log(double x)
    {
        // x = mantissa · 2^exponent with the mantissa in [√½, √2), and ln m = 2 atanh((m − 1) / (m + 1)).
        long bits = BitConverter.DoubleToInt64Bits(x);
        long exponent = (bits - BitsOfRootHalf) >> 52;
        double mantissa = BitConverter.Int64BitsToDouble(bits - (exponent << 52));
        return exponent * Ln2 + TwiceAtanh((mantissa - 1) / (mantissa + 1));
    }

    /// <summary>ln(1 + x) for x ≥ 0, without the loss of digits that forming 1 + x causes for a tiny x.</summary>
    [MethodImpl(Jit.Inline)]
    public static double LogOnePlus(double x) => x < 0.4 ? TwiceAtanh(x / (2 + x)) : Log(1 + x);

    /// <summary>eˣ, to a relative error of 1e-13. An x beyond ±700 counts as ±700.</summary>
    [MethodImpl(Jit.Inline)]
    public static double Exp(double x)
    {
        // eˣ = 2^exponent · e^r with |r| ≤ ln 2 / 2, and Padé's (5, 5) approximant of e^r is good to 1e-15 there.
        double clamped = Math.Clamp(x, -700, 700);
        double exponent = Math.Round(clamped * (1 / Ln2));
        double r = clamped - exponent * Ln2;
        double s = r * r;
        double even = 30240 + s * (3360 + s * 30);
        double odd = r * (15120 + s * (420 + s));
        return (even + odd) / (even - odd) * BitConverter.Int64BitsToDouble(((long)exponent + 1023) << 52);
    }

    /// <summary>eˣ − 1 for x ≥ 0, to a relative error of 1e-10 however small x is.</summary>
    [MethodImpl(Jit.Inline)]
    public static double ExpMinusOne(double x) => x < 1e-3 ? x * (1 + x / 2 * (1 + x / 3)) : Exp(x) - 1;

    /// <summary>exp(j2πx), to an error of 1e-14.</summary>
    [MethodImpl(Jit.Inline)]
    public static (Vector256<double> Re, Vector256<double> Im) OfTurns(Vector256<double> turns)
    {
        // x is a quarter of the angle, within ±π/4. There the Taylor series of sin x up to x¹⁵ is good to 5e-17.
        Vector256<double> x = (turns - Vector256.Round(turns)) * (Math.PI / 2);
        Vector256<double> square = x * x;
        Vector256<double> series = Vector256.Create(-1 / 1307674368000.0);
        series = Vector4d.Fma(square, series, Vector256.Create(1 / 6227020800.0));
        series = Vector4d.Fma(square, series, Vector256.Create(-1 / 39916800.0));
        series = Vector4d.Fma(square, series, Vector256.Create(1 / 362880.0));
        series = Vector4d.Fma(square, series, Vector256.Create(-1 / 5040.0));
        series = Vector4d.Fma(square, series, Vector256.Create(1 / 120.0));
        series = Vector4d.Fma(square, series, Vector256.Create(-1 / 6.0));
        Vector256<double> sin = Vector4d.Fma(square * x, series, x);
        Vector256<double> cos = Vector256.Sqrt(Vector256<double>.One - sin * sin);

        // The double-angle formulas, twice.
        Vector256<double> cos2x = cos * cos - sin * sin;
        Vector256<double> sin2x = (cos + cos) * sin;
        return (cos2x * cos2x - sin2x * sin2x, (cos2x + cos2x) * sin2x);
    }

    /// <summary>exp(j2πx) for a single x.</summary>
    [MethodImpl(Jit.Kernel)]
    public static Complex OfTurns(double turns)
    {
        (Vector256<double> re, Vector256<double> im) = OfTurns(Vector256.Create(turns));
        return new Complex(re[0], im[0]);
    }

    /// <summary>The phase in turns, to an error of 1e-3: enough for a starting point.</summary>
    [MethodImpl(Jit.Inline)]
    public static double RoughTurns(Complex value)
    {
        // A parabola stands for atan(t) / 2π on [0, 1], and symmetry gives the other octants.
        double re = Math.Abs(value.Real);
        double im = Math.Abs(value.Imaginary);
        double tangent = re + im > 0 ? Math.Min(re, im) / Math.Max(re, im) : 0;
        double octant = tangent * (0.125 + 0.0435 * (1 - tangent));
        double quadrant = im > re ? 0.25 - octant : octant;
        double halfPlane = value.Real < 0 ? 0.5 - quadrant : quadrant;
        return Math.CopySign(halfPlane, value.Imaginary);
    }

    /// <summary>
    /// 2(z + z³/3 + … + z¹⁹/19) by Estrin's scheme. For |z| ≤ 0.172 the series' relative error is below 3e-17.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private static double TwiceAtanh(double z)
    {
        double s = z * z;
        double s2 = s * s;
        double s4 = s2 * s2;
        double low = 1 + s * (1.0 / 3) + s2 * (1.0 / 5 + s * (1.0 / 7));
        double high = 1.0 / 9 + s * (1.0 / 11) + s2 * (1.0 / 13 + s * (1.0 / 15)) + s4 * (1.0 / 17 + s * (1.0 / 19));
        return 2 * z * (low + s4 * high);
    }
}
