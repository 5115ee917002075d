using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Noma.Core.Numerics.Simd;
using Doubles = System.Runtime.Intrinsics.Vector256<double>;

namespace Noma.Core.Numerics;

internal static class Phasor
{
    /// <summary>2⁻¹³. Below it, .NET uses shorter series.</summary>
    private const double Tiny = 1.0 / 8192;

    /// <summary>1.5 · 2⁵². Adding it rounds to a whole number, which then stands in the lowest bits.</summary>
    private const double Rounder = 6755399441055744;

    /// <summary>exp(jπx). Unlike Math.Sin, these functions do not come from the system's C library.</summary>
    public static Complex OfHalfTurns(double x) => new(double.CosPi(x), double.SinPi(x));

    /// <summary>The very same values, four at a time and without branches that depend on the quadrant.</summary>
    /// <remarks>
    /// Stored results depend on every bit, so the coefficients are those of .NET, which has them from AMD's libm, and
    /// no product may be fused with a sum.
    /// </remarks>
    [MethodImpl(Jit.Inline)]
    public static (Doubles Re, Doubles Im) OfHalfTurns(Doubles x)
    {
        // πx = quadrant · π/2 + angle, with the angle within ±π/4.
        Doubles quadrant = x + x + Vector256.Create(Rounder);
        Doubles angle = (x - (quadrant - Vector256.Create(Rounder)) * 0.5) * Math.PI;
        Doubles cos = CosNearZero(angle);
        Doubles sin = SinNearZero(angle);

        // Each quadrant multiplies by j.
        Vector256<long> isOdd = quadrant.AsInt64() << 63;
        Vector256<long> isOpposite = quadrant.AsInt64() >>> 1 << 63;
        Doubles swap = Vector256.LessThan(isOdd, Vector256<long>.Zero).AsDouble();
        Doubles re = Vector256.ConditionalSelect(swap, -sin, cos) ^ isOpposite.AsDouble();
        Doubles im = Vector256.ConditionalSelect(swap, cos, sin) ^ isOpposite.AsDouble();

        // .NET has rules of its own for tiny angles and for multiples of π/4.
        Doubles special =
            Vector256.LessThan(Vector256.Abs(x), Vector256.Create(Tiny))
            | Vector256.Equals(x * 4, Vector256.Round(x * 4));
        if (Vector256.AndNot(special, Vector256.Equals(x, Doubles.Zero)).ExtractMostSignificantBits() != 0)
        {
            re = Vector256.Create(double.CosPi(x[0]), double.CosPi(x[1]), double.CosPi(x[2]), double.CosPi(x[3]));
            im = Vector256.Create(double.SinPi(x[0]), double.SinPi(x[1]), double.SinPi(x[2]), double.SinPi(x[3]));
        }

        return (re, im);
    }

    [MethodImpl(Jit.Inline)]
    private static Doubles SinNearZero(Doubles x)
    {
        Doubles square = x * x;
        Doubles series = Vector256.Create(1.59181443044859136852668200e-10);
        series = series * square - Vector256.Create(2.5051132068021699772257377197e-8);
        series = series * square + Vector256.Create(2.75573161037288022676895908448e-6);
        series = series * square - Vector256.Create(1.9841269836761125688538679e-4);
        series = series * square + Vector256.Create(8.33333333333095043065222816e-3);
        series = series * square - Vector256.Create(0.166666666666666646259241729);
        return square * x * series + x;
    }

    [MethodImpl(Jit.Inline)]
    private static Doubles CosNearZero(Doubles x)
    {
        Doubles square = x * x;
        Doubles series = Vector256.Create(-1.13826398067944859590880e-11);
        series = series * square + Vector256.Create(2.08761463822329611076335e-9);
        series = series * square - Vector256.Create(2.75573172723441909470836e-7);
        series = series * square + Vector256.Create(2.48015872987670414957399e-5);
        series = series * square - Vector256.Create(1.3888888888887398280412e-3);
        series = series * square + Vector256.Create(4.1666666666666665390037e-2);

        // What rounding takes from 1 − x²/2 is given back.
        Doubles parabola = Doubles.One - square * 0.5;
        Doubles lost = Doubles.One - parabola - square * 0.5;
        return series * (square * square) + lost + parabola;
    }
}
