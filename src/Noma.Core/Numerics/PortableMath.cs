using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Numerics;

/// <summary>The search's elementary functions. The C library's differ in the last bit between systems, which would send it down other paths.</summary>
internal static class PortableMath
{
    private const double Ln2 = 0.6931471805599453;
    private const long BitsOfRootHalf = 0x3fe6a09e667f3bcd;

    /// <summary>ln x for a normal x &gt; 0, to a relative error of 1e-15.</summary>
    [MethodImpl(Jit.Kernel)]
    public static double Log(double x)
    {
        long bits = BitConverter.DoubleToInt64Bits(x);
        long exponent = (bits - BitsOfRootHalf) >> 52;
        double mantissa = BitConverter.Int64BitsToDouble(bits - (exponent << 52));
        return exponent * Ln2 + TwiceAtanh((mantissa - 1) / (mantissa + 1));
    }

    /// <summary>ln(1 + x) for x ≥ 0, as exact for a tiny x.</summary>
    [MethodImpl(Jit.Inline)]
    public static double LogOnePlus(double x) => x < 0.4 ? TwiceAtanh(x / (2 + x)) : Log(1 + x);

    /// <summary>exp(j2πx), to an error of 1e-14.</summary>
    [MethodImpl(Jit.Inline)]
    public static (Vector256<double> Re, Vector256<double> Im) OfTurns(Vector256<double> turns)
    {
        // A short series gives the sine of a quarter of the angle, and two doublings the rest.
        Vector256<double> x = (turns - Vector256.Round(turns)) * (Math.PI / 2),
            square = x * x;
        Vector256<double> series = Vector4d.Fma(
            square,
            Vector256.Create(-1 / 1307674368000.0),
            Vector256.Create(1 / 6227020800.0)
        );
        series = Vector4d.Fma(square, series, Vector256.Create(-1 / 39916800.0));
        series = Vector4d.Fma(square, series, Vector256.Create(1 / 362880.0));
        series = Vector4d.Fma(square, series, Vector256.Create(-1 / 5040.0));
        series = Vector4d.Fma(square, series, Vector256.Create(1 / 120.0));
        series = Vector4d.Fma(square, series, Vector256.Create(-1 / 6.0));
        Vector256<double> sin = Vector4d.Fma(square * x, series, x),
            cos = Vector256.Sqrt(Vector256<double>.One - sin * sin);
        (cos, sin) = (cos * cos - sin * sin, (cos + cos) * sin);
        return (cos * cos - sin * sin, (cos + cos) * sin);
    }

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
        (double re, double im) = (Math.Abs(value.Real), Math.Abs(value.Imaginary));
        double tangent = re + im > 0 ? Math.Min(re, im) / Math.Max(re, im) : 0;
        double octant = tangent * (0.125 + 0.0435 * (1 - tangent));
        double quadrant = im > re ? 0.25 - octant : octant;
        return Math.CopySign(value.Real < 0 ? 0.5 - quadrant : quadrant, value.Imaginary);
    }

    [MethodImpl(Jit.Inline)]
    private static double TwiceAtanh(double z)
    {
        double s = z * z,
            s2 = s * s,
            s4 = s2 * s2;
        double low = 1 + s * (1.0 / 3) + s2 * (1.0 / 5 + s * (1.0 / 7));
        double high = 1.0 / 9 + s * (1.0 / 11) + s2 * (1.0 / 13 + s * (1.0 / 15)) + s4 * (1.0 / 17 + s * (1.0 / 19));
        return 2 * z * (low + s4 * high);
    }
}
