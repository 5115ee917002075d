using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Noma.Core.Numerics.Simd;

namespace Noma.Core;

/// <summary>
/// The base station's antennas: a panel in the y-z plane that faces x. Antenna column · rows + row stands at
/// y = column · spacing and z = row · spacing. With one row it is a horizontal line.
/// </summary>
public sealed class AntennaArray
{
    /// <summary>Describes an array.</summary>
    /// <param name="antennas">N.</param>
    /// <param name="rows">It must divide N.</param>
    /// <param name="spacing">Between neighbours, in wavelengths.</param>
    /// <param name="element">The pattern of each antenna.</param>
    public AntennaArray(
        int antennas,
        int rows = 1,
        double spacing = 0.5,
        AntennaElement element = AntennaElement.Isotropic
    )
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(antennas);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(rows);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(spacing);
        if (antennas % rows != 0)
        {
            throw new ArgumentException($"{rows} rows do not divide {antennas} antennas.", nameof(rows));
        }

        Rows = rows;
        Columns = antennas / rows;
        Spacing = spacing;
        Element = element;
    }

    /// <summary>The number of antennas above one another.</summary>
    public int Rows { get; }

    /// <summary>The number of antennas side by side.</summary>
    public int Columns { get; }

    /// <summary>The distance between neighbours, in wavelengths.</summary>
    public double Spacing { get; }

    /// <summary>The pattern of each antenna.</summary>
    public AntennaElement Element { get; }

    internal int Antennas => Rows * Columns;

    /// <summary>
    /// The entries exp(j2π · spacing · (column · sin θ · sin φ + row · cos θ)), without the element's gain.
    /// </summary>
    /// <param name="azimuthDeg">φ, from the x axis toward y.</param>
    /// <param name="zenithDeg">θ, from the z axis; the horizon is at 90°.</param>
    public Vector<Complex> SteeringVector(double azimuthDeg, double zenithDeg)
    {
        double y = double.SinPi(zenithDeg / 180) * double.SinPi(azimuthDeg / 180);
        double z = double.CosPi(zenithDeg / 180);
        return Vector<Complex>.Build.Dense(Antennas, antenna => Phase(antenna, y, z));
    }

    /// <summary><see cref="Phase"/> of four antennas, from this one on.</summary>
    [MethodImpl(Jit.Inline)]
    internal (Vector256<double> Re, Vector256<double> Im) Phases(int first, double y, double z)
    {
        Vector256<double> antenna = Vector256.CreateSequence<double>(first, 1);
        Vector256<double> column = Rows == 1 ? antenna : Vector256.Floor(antenna / Rows);
        Vector256<double> row = antenna - column * Rows;
        return Phasor.OfHalfTurns(2 * Spacing * (column * y + row * z));
    }

    /// <summary>One entry of the steering vector, toward the unit vector with these y and z.</summary>
    private Complex Phase(int antenna, double y, double z)
    {
        (int column, int row) = Math.DivRem(antenna, Rows);
        return Phasor.OfHalfTurns(2 * Spacing * (column * y + row * z));
    }
}
