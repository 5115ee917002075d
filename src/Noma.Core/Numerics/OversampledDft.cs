using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Numerics;

/// <summary>
/// X_b = Σ x_n·exp(−j2π·n·b / 16L) for a sequence of any length L, prime or not, to an error of 10⁻¹³ of Σ|x_n|.
/// Bluestein's chirp transform gives 2L coarse bins, and a short filter interpolates the 16L from them. The sequence
/// is first divided by that filter's response, as in a non-uniform FFT.
/// </summary>
internal sealed class OversampledDft
{
    public const int Oversampling = 16;

    /// <summary>The bins from one coarse bin to the next.</summary>
    private const int Phases = Oversampling / 2;

    /// <summary>The coarse bins that one bin is interpolated from.</summary>
    private const int Taps = 16;
    private const int TapsBefore = Taps / 2 - 1;

    /// <summary>For each tap, its weight in each of the phases; twice, for the real and the imaginary part.</summary>
    private static readonly double[] Weights =
    [
        .. from tap in Enumerable.Range(-TapsBefore, Taps)
        from part in Enumerable.Range(0, 2 * Phases)
        select Filter(part / 2 - tap * Phases),
    ];

    private readonly CircularConvolution _chirp;

    // The factors on the sequence, on the coarse bins and on the bins.
    private readonly Complex[] _first;
    private readonly Complex[] _second;
    private readonly Complex[] _last;

    /// <param name="length">L.</param>
    public OversampledDft(int length)
    {
        int coarse = 2 * length;
        Bins = Oversampling * length;
        Complex[] turn = Table(Bins, i => Phasor.OfHalfTurns(2.0 * i / Bins));

        // n·g = (n² + g² − (g − n)²) / 2 makes the sum over n a convolution.
        Complex Chirp(int i) => turn[(long)Phases / 2 * i * i % Bins];
        int size = (int)System.Numerics.BitOperations.RoundUpToPowerOf2((uint)(length + coarse - 1));
        _chirp = new CircularConvolution(Table(size, i => Chirp(i < coarse ? i : size - i)));

        // Counted from its middle, the sequence lies where the filter's response is largest.
        int middle = length / 2;
        double[] filter = [.. Enumerable.Range(1, Phases * Taps / 2).Select(Filter)];
        _first = Table(length, n => Complex.Conjugate(Chirp(n)) / Response(Math.Abs(n - middle)));
        _second = Table(coarse, g => Complex.Conjugate(Chirp(g)) * turn[(long)Phases * middle * g % Bins]);
        _last = Table(Bins, b => Complex.Conjugate(turn[(long)middle * b % Bins]));

        double Response(int n) =>
            (1 + 2 * filter.Select((tap, i) => tap * turn[n * (i + 1) % Bins].Real).Sum()) / Phases;
    }

    public int Bins { get; }

    /// <summary>The length of the scratch space that <see cref="Transform"/> needs.</summary>
    public int ScratchLength => TapsBefore + _chirp.Length + Taps;

    [MethodImpl(Jit.Kernel)]
    public void Transform(ReadOnlySpan<Complex> sequence, Span<Complex> spectrum, Span<Complex> scratch)
    {
        Span<Complex> padded = scratch.Slice(TapsBefore, _chirp.Length);
        ComplexPairs.Multiply(_first, sequence, padded);
        padded[_first.Length..].Clear();
        _chirp.Apply(padded);
        ComplexPairs.Multiply(_second, padded, padded);

        // The coarse bins repeat on both sides.
        int coarse = _second.Length;
        for (int i = 0; i < Taps / 2; i++)
        {
            scratch[TapsBefore + coarse + i] = scratch[TapsBefore + i];
        }

        for (int i = TapsBefore - 1; i >= 0; i--)
        {
            scratch[i] = scratch[i + coarse];
        }

        Interpolate(scratch, spectrum[..Bins]);
    }

    /// <summary>
    /// The "exponential of a semicircle" of Barnett, Magland and af Klinteberg, so many bins from its middle.
    /// </summary>
    private static double Filter(int bins)
    {
        double x = bins / (Phases * Taps / 2.0);
        return PortableMath.Exp(2.3 * Taps * (Math.Sqrt(1 - x * x) - 1));
    }

    private static Complex[] Table(int length, Func<int, Complex> entry) =>
        [.. Enumerable.Range(0, length).Select(entry)];

    [MethodImpl(Jit.Kernel)]
    private void Interpolate(ReadOnlySpan<Complex> coarse, Span<Complex> spectrum)
    {
        double[] weights = Weights;
        Span<Vector256<double>> pairs = ComplexPairs.Of(spectrum);
        Span<Vector256<double>> last = ComplexPairs.Of(_last.AsSpan());
        for (int pair = 0; pair < pairs.Length; pair += 4)
        {
            // Eight phases are four pairs.
            Vector256<double> a = default;
            Vector256<double> b = default;
            Vector256<double> c = default;
            Vector256<double> d = default;
            int at = 0;
            foreach (ref readonly Complex bin in coarse.Slice(pair / 4, Taps))
            {
                Vector256<double> value = ComplexPairs.Twice(bin);
                a = Vector4d.Fma(value, weights.Load(at), a);
                b = Vector4d.Fma(value, weights.Load(at + 4), b);
                c = Vector4d.Fma(value, weights.Load(at + 8), c);
                d = Vector4d.Fma(value, weights.Load(at + 12), d);
                at += 2 * Phases;
            }

            pairs[pair] = ComplexPairs.Times(a, last[pair]);
            pairs[pair + 1] = ComplexPairs.Times(b, last[pair + 1]);
            pairs[pair + 2] = ComplexPairs.Times(c, last[pair + 2]);
            pairs[pair + 3] = ComplexPairs.Times(d, last[pair + 3]);
        }
    }
}
