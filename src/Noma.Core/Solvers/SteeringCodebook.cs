using MathNet.Numerics;
using MathNet.Numerics.IntegralTransforms;
using Noma.Core.Beamforming;

namespace Noma.Core.Solvers;

/// <summary>
/// The 16N steering vectors with θ = i/(8N) − 1, i = 1..16N, as the network can set them.
/// They are an oversampled DFT: the vector of bin b = (i + 8N) mod 16N has the entries exp(j2π·n·b / 16N).
/// </summary>
internal sealed class SteeringCodebook
{
    private const int Oversampling = 16;

    private readonly AnalogNetwork _network;

    /// <summary>exp(j2πi / 16N) on the phase grid. Every entry of every vector is one of these.</summary>
    private readonly Complex[] _phasors;

    public SteeringCodebook(AnalogNetwork network)
    {
        _network = network;
        _phasors = new Complex[Oversampling * network.Antennas];
        for (int i = 0; i < Size; i++)
        {
            _phasors[i] = network.NearestPhasor(Phasor.OfHalfTurns(2.0 * i / Size));
        }
    }

    private int Size => _phasors.Length;

    /// <summary>The column of the analog precoder that gives a channel the largest gain from one chain.</summary>
    public Complex[] BestColumn(Vector<Complex> channel, int chain)
    {
        int first = _network.FirstAntenna(chain);
        Complex[] wired = channel.SubVector(first, _network.AntennasPerChain).ToArray();
        Complex[] amplitudes = _network.PhaseBits == 0 ? ContinuousAmplitudes(wired) : QuantisedAmplitudes(wired);

        // Of equal gains, the lowest θ wins.
        IEnumerable<int> binsByAngle = Enumerable.Range(1, Size).Select(i => (i + Size / 2) % Size);
        int bestBin = binsByAngle.MaxBy(bin => amplitudes[bin].MagnitudeSquared());
        Complex[] column = new Complex[_network.Antennas];
        for (int n = 0; n < wired.Length; n++)
        {
            column[first + n] = _network.Modulus * _phasors[n * bestBin % Size];
        }

        return column;
    }

    /// <summary>aᴴh for each bin's vector a, by a zero-padded FFT.</summary>
    private Complex[] ContinuousAmplitudes(Complex[] channel)
    {
        Complex[] spectrum = new Complex[Size];
        channel.CopyTo(spectrum, 0);
        Fourier.Forward(spectrum, FourierOptions.Matlab);
        return spectrum;
    }

    /// <summary>
    /// hᴴa for each bin's vector a. With quantised phases that is no longer a DFT, so it is summed directly.
    /// </summary>
    private Complex[] QuantisedAmplitudes(Complex[] channel)
    {
        Complex[] amplitudes = new Complex[Size];
        for (int bin = 0; bin < Size; bin++)
        {
            Complex sum = Complex.Zero;
            int index = 0;
            foreach (Complex entry in channel)
            {
                sum += entry.Conjugate() * _phasors[index];

                // n·bin mod Size, without a division.
                index += index + bin < Size ? bin : bin - Size;
            }

            amplitudes[bin] = sum;
        }

        return amplitudes;
    }
}
