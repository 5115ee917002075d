using Noma.Core.Configuration;
using Noma.Core.Power;

namespace Noma.Core.Schemes;

/// <summary>
/// Water-filling over the M strongest users, free of interference, hardware limits and minimum rates.
/// It bounds the sum capacity with M RF chains, and so every transmission that can be decoded.
/// </summary>
internal sealed class UpperBound() : Bound("upper-bound", revision: 1, [SystemKeys.RfChains])
{
    public override double SumRate(Problem truth)
    {
        double[] ascending = truth.Channels.RowPowers();
        Array.Sort(ascending);
        double[] gains = ascending[^truth.RfChains..];
        Array.Reverse(gains);
        return WaterFilling.SumRate(gains, truth.TotalPower);
    }
}
