using Noma.Core.Solvers.Capacity;

namespace Noma.Core.Schemes;

/// <summary>
/// The sum capacity with an RF chain for each antenna, which dirty-paper coding reaches. It ignores the minimum rates,
/// and bounds every transmission that can be decoded, whatever the hardware.
/// </summary>
internal sealed class CapacityBound() : Bound("digital-dpc", revision: 1, [])
{
    public override bool IsFullyDigital => true;

    public override double SumRate(Problem truth) => SumCapacity.Of(truth.Channels, truth.TotalPower);
}
