namespace Noma.Core.Channels;

/// <summary>A direction as the array sees it, in degrees.</summary>
/// <param name="Azimuth">φ, from the x axis, which the array faces, toward y.</param>
/// <param name="Zenith">θ, from the z axis.</param>
internal readonly record struct Direction(double Azimuth, double Zenith)
{
    public const double Horizon = 90;

    /// <summary>The direction of a unit vector.</summary>
    public static Direction Of(double x, double y, double z) => new(180 * double.Atan2Pi(y, x), 180 * double.AcosPi(z));

    /// <summary>With φ within ±180° and θ from 0° to 180°, as in step 7 of TR 38.901, section 7.5.</summary>
    public Direction Wrapped() => new(WithinHalfTurn(Azimuth), Math.Abs(WithinHalfTurn(Zenith)));

    /// <summary>x, y and z of the point at this distance.</summary>
    public double[] PointAt(double distance)
    {
        double alongGround = distance * double.SinPi(Zenith / 180);
        return
        [
            alongGround * double.CosPi(Azimuth / 180),
            alongGround * double.SinPi(Azimuth / 180),
            distance * double.CosPi(Zenith / 180),
        ];
    }

    private static double WithinHalfTurn(double degrees) => degrees - 360 * Math.Round(degrees / 360);
}
