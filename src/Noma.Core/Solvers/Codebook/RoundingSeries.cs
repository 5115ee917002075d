using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;
using static Noma.Core.Solvers.Codebook.DirectionGrid;

namespace Noma.Core.Solvers.Codebook;

/// <summary>
/// Bounds |aᴴh| for a steering vector a that is rounded to L phases, from a few bins of h's spectrum X.
/// </summary>
/// <remarks>
/// Rounding makes exp(jφ) a staircase, with L jumps of the size J = 2·sin(π/L). Its Fourier series has the terms
/// sinc(mπ/L)·exp(jmφ) for m = 1 + iL, and so aᴴh = Σ_m sinc(mπ/L)·X(m·bin). Vaaler's theorem says that the 2T terms
/// with |m| &lt; TL, suitably tapered, miss the staircase by at most
/// J/2T · Σ_(|i| &lt; T) (1 − |i|/T)·(−1)^i·exp(jiLφ). Summed over the antennas, that is a few bins of |h|'s spectrum.
/// </remarks>
internal sealed class RoundingSeries
{
    /// <summary>Covers the spectra's rounding, as a share of Σ|h_n|.</summary>
    private const double Rounding = 1e-9;

    private readonly DirectionGrid _grid;
    private readonly int _phases;

    // For i from 0 to T − 1: the weights of m = 1 + iL, of m = 1 − (i + 1)L, and of ±i in the bound.
    private readonly double[] _above;
    private readonly double[] _below;
    private readonly double[] _error;

    /// <param name="grid">That of the spectra.</param>
    /// <param name="phases">L.</param>
    /// <param name="order">T.</param>
    public RoundingSeries(DirectionGrid grid, int phases, int order)
    {
        _grid = grid;
        _phases = phases;
        MeanError = double.SinPi(1.0 / phases) / order;
        _above = new double[order];
        _below = new double[order];
        _error = new double[order];
        for (int i = 0; i < order; i++)
        {
            _above[i] = Weight(1 + (double)i * phases);
            _below[i] = Weight(1 - (i + 1.0) * phases);
            double sides = i == 0 ? 1 : 2 * double.CosPi(i);
            _error[i] = sides * MeanError * (1 - (double)i / order);
        }

        _error[0] += Rounding;

        double Weight(double m)
        {
            double t = Math.Abs(m) / order / phases;
            double taper = Math.PI * t * (1 - t) / double.TanPi(t) + t;
            return taper * double.SinPi(m / phases) / (Math.PI * m / phases);
        }
    }

    /// <summary>J/2T: the bound on the error for most bins, as a share of Σ|h_n|.</summary>
    public double MeanError { get; }

    /// <summary>Keeps those candidates, in their order, whose |aᴴh| may reach a given amplitude.</summary>
    /// <param name="candidates">Bins. They are overwritten.</param>
    /// <param name="amplitude">One that some candidate has.</param>
    /// <param name="spectrum">Of h.</param>
    /// <param name="ofModuli">The spectrum of |h|.</param>
    /// <param name="likeliest">Becomes the candidate with the highest estimate.</param>
    [MethodImpl(Jit.Kernel)]
    public Span<int> Sift(
        Span<int> candidates,
        double amplitude,
        ReadOnlySpan<Complex> spectrum,
        ReadOnlySpan<Complex> ofModuli,
        scoped ref int likeliest
    )
    {
        int kept = 0;
        double highest = 0;
        foreach (int bin in candidates)
        {
            (double estimate, double maxError) = At(bin, spectrum, ofModuli);
            if (estimate + maxError >= amplitude)
            {
                candidates[kept++] = bin;
            }

            if (estimate > highest)
            {
                likeliest = bin;
                highest = estimate;
            }
        }

        return candidates[..kept];
    }

    /// <summary>An estimate of |aᴴh| for one bin, and the most that it can be off.</summary>
    [MethodImpl(Jit.Inline)]
    public (double Estimate, double MaxError) At(
        int bin,
        ReadOnlySpan<Complex> spectrum,
        ReadOnlySpan<Complex> ofModuli
    )
    {
        (int binsY, int binsZ) = (_grid.BinsY, _grid.BinsZ);
        (int ownY, int ownZ) = Math.DivRem(bin, binsZ);
        int stepY = (int)((long)ownY * _phases % binsY);
        int stepZ = (int)((long)ownZ * _phases % binsZ);
        Complex sum = Complex.Zero;
        double error = 0;

        // (y, z) is iL times the bin.
        int y = 0;
        int z = 0;
        for (int i = 0; i < _error.Length; i++)
        {
            error += _error[i] * ofModuli[y * binsZ + z].Real;
            sum += spectrum[Wrap(ownY + y - binsY, binsY) * binsZ + Wrap(ownZ + z - binsZ, binsZ)].Times(_above[i]);
            y = Wrap(y + stepY - binsY, binsY);
            z = Wrap(z + stepZ - binsZ, binsZ);
            sum += spectrum[Wrap(ownY - y, binsY) * binsZ + Wrap(ownZ - z, binsZ)].Times(_below[i]);
        }

        return (Math.Sqrt(sum.Power()), error);
    }
}
