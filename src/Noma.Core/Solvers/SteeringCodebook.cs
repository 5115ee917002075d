using MathNet.Numerics;
using MathNet.Numerics.IntegralTransforms;
using Noma.Core.Beamforming;

namespace Noma.Core.Solvers;

/// <summary>The 16N steering vectors with θ = i/(8N) − 1, i = 1..16N, as the network can set them.</summary>
internal sealed class SteeringCodebook
{
    private readonly AnalogNetwork _network;

    // Every entry exp(jπnθ) of every vector is one of these 16N phasors.
    private readonly Complex[] _phasors;

    public SteeringCodebook(AnalogNetwork network)
    {
        _network = network;
        int size = 16 * network.Antennas;
        _phasors =
        [
            .. Enumerable.Range(0, size).Select(i => network.NearestPhasor(Phasor.OfHalfTurns(2.0 * i / size))),
        ];
    }

    private int Size => _phasors.Length;

    /// <summary>The column of the analog precoder that gives a channel the largest gain from one chain.</summary>
    public Complex[] BestColumn(Vector<Complex> channel, int chain)
    {
        int first = _network.FirstAntenna(chain);
        Complex[] wired = channel.SubVector(first, _network.AntennasPerChain).ToArray();
        Complex[] amplitudes = _network.PhaseBits == 0 ? ContinuousAmplitudes(wired) : QuantizedAmplitudes(wired);
        int step = Enumerable
            .Range(1, Size)
            .Select(i => (i + Size / 2) % Size)
            .MaxBy(step => amplitudes[step].MagnitudeSquared());
        Complex[] column = new Complex[_network.Antennas];
        for (int n = 0; n < wired.Length; n++)
        {
            column[first + n] = _network.Modulus * _phasors[n * step % Size];
        }

        return column;
    }

    private Complex[] ContinuousAmplitudes(Complex[] channel)
    {
        Complex[] spectrum = new Complex[Size];
        channel.CopyTo(spectrum, 0);
        Fourier.Forward(spectrum, FourierOptions.Matlab);
        return spectrum;
    }

    private Complex[] QuantizedAmplitudes(Complex[] channel)
    {
        Complex[] amplitudes = new Complex[Size];
        for (int step = 0; step < Size; step++)
        {
            Complex sum = Complex.Zero;
            int index = 0;
            foreach (Complex entry in channel)
            {
                sum += entry.Conjugate() * _phasors[index];
                index += index + step < Size ? step : step - Size;
            }

            amplitudes[step] = sum;
        }

        return amplitudes;
    }
}
