using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Beamforming;

/// <summary>The phase shifters between the RF chains and the antennas, which limit the analog precoder.</summary>
public sealed class AnalogNetwork
{
    internal const int MaxPhaseBits = 16;

    private const double Tolerance = 1e-9;

    /// <summary>Describes a network.</summary>
    /// <param name="antennas">N.</param>
    /// <param name="rfChains">M, from 1 to N. It must divide N in the sub-connected architecture.</param>
    /// <param name="architecture">The wiring.</param>
    /// <param name="phaseBits">Phases are multiples of 2π / 2^bits, up to 16 bits; 0 leaves them continuous.</param>
    public AnalogNetwork(
        int antennas,
        int rfChains,
        Architecture architecture = Architecture.FullyConnected,
        int phaseBits = 0
    )
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(rfChains);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(rfChains, antennas);
        ArgumentOutOfRangeException.ThrowIfNegative(phaseBits);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(phaseBits, MaxPhaseBits);
        if (architecture == Architecture.SubConnected && antennas % rfChains != 0)
        {
            throw new ArgumentException($"{rfChains} RF chains do not divide {antennas} antennas.", nameof(rfChains));
        }

        Antennas = antennas;
        RfChains = rfChains;
        Architecture = architecture;
        PhaseBits = phaseBits;
    }

    /// <summary>The number of antennas, N.</summary>
    public int Antennas { get; }

    /// <summary>The number of RF chains, M.</summary>
    public int RfChains { get; }

    /// <summary>The wiring.</summary>
    public Architecture Architecture { get; }

    /// <summary>The resolution of the phases; 0 if they are continuous.</summary>
    public int PhaseBits { get; }

    internal int AntennasPerChain => Architecture == Architecture.SubConnected ? Antennas / RfChains : Antennas;

    internal int PhaseShifters => AntennasPerChain * RfChains;

    internal double Modulus => 1 / Math.Sqrt(AntennasPerChain);

    /// <summary>The analog precoder nearest to an N × M matrix: its phases, on the grid and the wires.</summary>
    public Matrix<Complex> Nearest(Matrix<Complex> wanted) =>
        Matrix<Complex>.Build.Dense(Antennas, RfChains, (n, m) =>
            IsWired(n, m) ? Modulus * NearestPhasor(wanted[n, m]) : Complex.Zero
        );

    internal int FirstAntenna(int chain) => Architecture == Architecture.SubConnected ? chain * AntennasPerChain : 0;

    internal bool IsWired(int antenna, int chain) => (uint)(antenna - FirstAntenna(chain)) < (uint)AntennasPerChain;

    internal Complex NearestPhasor(Complex wanted)
    {
        if (PhaseBits == 0)
        {
            return wanted == Complex.Zero ? Complex.One : wanted / wanted.Magnitude;
        }

        double steps = 1 << (PhaseBits - 1);
        return Phasor.OfHalfTurns(Math.Round(wanted.Phase / Math.PI * steps) / steps);
    }

    /// <summary>The analog precoder with each chain's weights at the antennas that are wired to it.</summary>
    internal Matrix<Complex> Precoder(Complex[][] weights)
    {
        Complex[] entries = new Complex[Antennas * RfChains];
        for (int m = 0; m < RfChains; m++)
        {
            weights[m].CopyTo(entries, m * Antennas + FirstAntenna(m));
        }

        return Matrix<Complex>.Build.Dense(Antennas, RfChains, entries);
    }

    /// <summary>Whether each entry of an N × M matrix is all but that of the <see cref="Nearest"/> precoder.</summary>
    [MethodImpl(Jit.Kernel)]
    internal bool CanSet(Matrix<Complex> analog)
    {
        Complex[] entries = analog.Entries();
        double modulus = Modulus;
        for (int m = 0; m < RfChains; m++)
        {
            for (int n = 0; n < Antennas; n++)
            {
                Complex entry = entries[m * Antennas + n];
                double miss =
                    !IsWired(n, m) ? entry.Power()
                    : PhaseBits == 0 ? Square(Math.Sqrt(entry.Power()) - modulus)
                    : (entry - modulus * NearestPhasor(entry)).Power();
                if (!(miss <= Square(Tolerance)))
                {
                    return false;
                }
            }
        }

        return true;

        static double Square(double x) => x * x;
    }
}
