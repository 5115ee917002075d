using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace Noma.Reports.Solutions;

/// <summary>
/// |a(θ)ᴴv|² with a(θ) = exp(jπnθ): a beam's gain towards each direction, or where a channel's power comes from.
/// </summary>
internal sealed class AngularSpectrum
{
    private const int MinSamples = 2048;
    private const int SamplesInLobe = 8;

    private readonly double[] _power;

    public AngularSpectrum(IReadOnlyList<Complex> vector)
    {
        int length = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(MinSamples, SamplesInLobe * vector.Count));
        Complex[] samples = new Complex[length];
        vector.ToArray().CopyTo(samples, 0);
        Fourier.Forward(samples, FourierOptions.NoScaling);

        // Bin k is θ = 2k / length, modulo 2. Ordered here from θ = 1 down to −1, which is by rising angle.
        _power = new double[length + 1];
        for (int step = 0; step <= length; step++)
        {
            int bin = (3 * length / 2 - step) % length;
            _power[step] = samples[bin].MagnitudeSquared();
        }
    }

    public int Count => _power.Length;

    /// <summary>The strongest sample.</summary>
    public int Peak => Array.IndexOf(_power, _power.Max());

    /// <summary>The angle from the array's axis, whose cosine is θ.</summary>
    public double Degrees(int sample) => 180 * double.AcosPi(1 - 2.0 * sample / (Count - 1));

    public double Decibels(int sample) => 10 * Math.Log10(_power[sample]);
}
