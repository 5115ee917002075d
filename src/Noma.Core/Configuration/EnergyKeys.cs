using static Noma.Core.Configuration.ValueKind;

namespace Noma.Core.Configuration;

/// <summary>The power consumption behind energy efficiency. Only designs for that objective depend on it.</summary>
internal static class EnergyKeys
{
    public static readonly Key TransmitW = new(
        "energy",
        "transmit_w",
        Number(1e-9, 1e9),
        1.0,
        "For EE only: what the whole budget consumes. Unless set, it follows transmit_dbm, but never snr_db"
    )
    {
        Label = "Transmit power (W)",
    };

    public static readonly Key RfChainW = new("energy", "rf_chain_w", Number(0, 1e9), 0.25, "Each RF chain")
    {
        Label = "Power of an RF chain (W)",
    };

    public static readonly Key PhaseShifterW = new(
        "energy",
        "phase_shifter_w",
        Number(0, 1e9),
        0.001,
        "Each phase shifter"
    )
    {
        Label = "Power of a phase shifter (W)",
    };

    public static IReadOnlyList<Key> All { get; } = [TransmitW, RfChainW, PhaseShifterW];
}
