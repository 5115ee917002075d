namespace Noma.Core.Beamforming;

/// <summary>How the RF chains are wired to the antennas.</summary>
public enum Architecture
{
    /// <summary>Every chain drives every antenna.</summary>
    FullyConnected,

    /// <summary>Chain m drives antennas mN/M to (m+1)N/M − 1 alone.</summary>
    SubConnected,
}
