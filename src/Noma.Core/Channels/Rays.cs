using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Channels;

/// <summary>The rays that leave the array for one user.</summary>
/// <param name="capacity">The most that will be added.</param>
internal sealed class Rays(int capacity)
{
    // The padding is rays of amplitude 0.
    private readonly double[] _amplitude = new double[Vector4d.Padded(capacity)];
    private readonly double[] _phaseTurns = new double[Vector4d.Padded(capacity)];
    private readonly double[] _azimuth = new double[Vector4d.Padded(capacity)];
    private readonly double[] _zenith = new double[Vector4d.Padded(capacity)];
    private int _count;

    /// <summary>In degrees, before the element's pattern.</summary>
    public double AzimuthSpread => Spread(_azimuth);

    /// <inheritdoc cref="AzimuthSpread"/>
    public double ZenithSpread => Spread(_zenith);

    [MethodImpl(Jit.Inline)]
    public void Add(double amplitude, double phaseTurns, Direction direction)
    {
        _amplitude[_count] = amplitude;
        _phaseTurns[_count] = phaseTurns;
        (_azimuth[_count], _zenith[_count]) = direction.Wrapped();
        _count++;
    }

    /// <summary>h = Σ amplitude · exp(j·phase) · element(φ, θ) · a(φ, θ), with the array's steering vector a.</summary>
    /// <remarks>
    /// From one antenna to the next a ray's phase grows by a fixed step, so each term costs one complex product and
    /// no sine. The error grows by about 10⁻¹⁴ with each step.
    /// </remarks>
    [MethodImpl(Jit.Kernel)]
    public Complex[] Sum(AntennaArray array)
    {
        int length = Vector4d.Padded(_count);
        double[] amplitude = new double[length];
        for (int ray = 0; ray < _count; ray++)
        {
            amplitude[ray] = _amplitude[ray] * array.Element.Amplitude(new Direction(_azimuth[ray], _zenith[ray]));
        }

        RayTerms atRowStart = new(length);
        RayTerms columnStep = new(length);
        RayTerms rowStep = new(length);
        for (int ray = 0; ray < length; ray += Vector4d.Width)
        {
            Vector256<double> sinAzimuth = PortableMath.OfTurns(_azimuth.Load(ray) / 360).Im;
            (Vector256<double> cosZenith, Vector256<double> sinZenith) = PortableMath.OfTurns(_zenith.Load(ray) / 360);
            atRowStart.Set(ray, amplitude.Load(ray), _phaseTurns.Load(ray));
            columnStep.Set(ray, Vector256<double>.One, array.Spacing * sinZenith * sinAzimuth);
            rowStep.Set(ray, Vector256<double>.One, array.Spacing * cosZenith);
        }

        Complex[] channel = new Complex[array.Antennas];
        RayTerms atAntenna = new(length);
        for (int row = 0; row < array.Rows; row++)
        {
            atAntenna.CopyFrom(atRowStart);
            for (int column = 0; column < array.Columns; column++)
            {
                channel[column * array.Rows + row] = atAntenna.SumThenMultiply(columnStep);
            }

            atRowStart.SumThenMultiply(rowStep);
        }

        return channel;
    }

    /// <summary>√(−2 ln |Σ P·exp(j·angle) / Σ P|), the angular spread of TR 38.901's Annex A.</summary>
    [MethodImpl(Jit.Kernel)]
    private double Spread(double[] degrees)
    {
        Vector256<double> re = default;
        Vector256<double> im = default;
        Vector256<double> total = default;
        for (int ray = 0; ray < _count; ray += Vector4d.Width)
        {
            Vector256<double> power = _amplitude.Load(ray) * _amplitude.Load(ray);
            (Vector256<double> cos, Vector256<double> sin) = PortableMath.OfTurns(degrees.Load(ray) / 360);
            re += power * cos;
            im += power * sin;
            total += power;
        }

        double resultant = new Complex(Vector4d.Sum(re), Vector4d.Sum(im)).Magnitude / Vector4d.Sum(total);
        return double.RadiansToDegrees(Math.Sqrt(Math.Max(0, -2 * Math.Log(resultant))));
    }
}
