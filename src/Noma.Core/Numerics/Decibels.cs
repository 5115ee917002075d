namespace Noma.Core.Numerics;

internal static class Decibels
{
    public static double ToPower(double decibels) => Math.Pow(10, decibels / 10);
}
