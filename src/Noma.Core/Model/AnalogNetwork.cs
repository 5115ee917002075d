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

    internal bool CanSet(Matrix<Complex> analog) =>
        (analog - Nearest(analog)).ForAll(error => error.Magnitude <= Tolerance);
}
