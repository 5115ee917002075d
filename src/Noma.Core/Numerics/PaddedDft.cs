using MathNet.Numerics.IntegralTransforms;

namespace Noma.Core.Numerics;

/// <summary>X_b = Σ x_n·exp(−j2π·n·b / bins): the DFT of a sequence that is padded with zeros.</summary>
/// <param name="bins">At least the sequence's length.</param>
/// <param name="byFft">Else by the plain sum, which for a short sequence is far faster unless bins is 2^k.</param>
internal sealed class PaddedDft(int bins, bool byFft)
{
    private readonly Complex[] _steps = byFft
        ? []
        : [.. Enumerable.Range(0, bins).Select(bin => Phasor.OfHalfTurns(-2.0 * bin / bins))];

    public int Bins => bins;

    public Complex[] Of(Complex[] sequence)
    {
        Complex[] spectrum = new Complex[bins];
        if (byFft)
        {
            sequence.CopyTo(spectrum, 0);
            Fourier.Forward(spectrum, FourierOptions.Matlab);
            return spectrum;
        }

        // Horner's scheme, for all bins in step.
        Complex[] steps = _steps;
        for (int n = sequence.Length - 1; n >= 0; n--)
        {
            Complex entry = sequence[n];
            for (int bin = 0; bin < spectrum.Length; bin++)
            {
                spectrum[bin] = spectrum[bin] * steps[bin] + entry;
            }
        }

        return spectrum;
    }
}
