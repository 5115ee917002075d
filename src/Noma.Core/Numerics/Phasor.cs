namespace Noma.Core.Numerics;

internal static class Phasor
{
    /// <summary>exp(jπx). Unlike Math.Sin, these functions do not come from the system's C library.</summary>
    public static Complex OfHalfTurns(double x) => new(double.CosPi(x), double.SinPi(x));
}
