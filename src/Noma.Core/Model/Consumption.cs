namespace Noma.Core;

/// <summary>The power that a scheme's transmitter consumes, which energy efficiency (EE) divides by.</summary>
/// <param name="Watts">With the whole budget in use.</param>
/// <param name="TransmitWatts">What sending the whole budget takes.</param>
/// <param name="CircuitWatts">What the RF chains and phase shifters take.</param>
internal sealed record Consumption(double Watts, double TransmitWatts, double CircuitWatts)
{
    /// <summary>
    /// Only as the objective does EE count the power really sent. A bound then has none, since a lower power may well
    /// be more efficient than the budget at which it bounds the sum rate.
    /// </summary>
    /// <param name="objective">That of the study, whether or not the scheme serves it.</param>
    /// <param name="sumRate">0 if infeasible.</param>
    /// <param name="powerShare">The power sent, as a share of the budget; null for a bound.</param>
    public double? Efficiency(Objective objective, double sumRate, double? powerShare)
    {
        if (objective != Objective.EnergyEfficiency)
        {
            return sumRate / Watts;
        }

        // Sending nothing may also consume nothing.
        return powerShare == 0 ? 0 : sumRate / (TransmitWatts * powerShare + CircuitWatts);
    }
}
