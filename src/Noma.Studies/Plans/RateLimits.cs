using Noma.Core;
using Noma.Core.Schemes;

namespace Noma.Studies.Plans;

/// <summary>What is known of a scheme's sum rates before any draw. Intervals need it for the draws not seen.</summary>
/// <param name="AlwaysFeasible">Whether no draw can be infeasible.</param>
/// <param name="Ceiling">A bound on the mean sum rate; null if the channels' strength is unknown.</param>
internal readonly record struct RateLimits(bool AlwaysFeasible, double? Ceiling)
{
    public static RateLimits Of(Scheme scheme, Point point)
    {
        double? filePower = point.File?.MeanPower * point.FileScale * point.FileScale;
        return Of(scheme, point.Scenario, filePower);
    }

    /// <summary>
    /// S streams carry at most S·log2(1 + P·Σ‖h_k‖²/S). That is concave, so the mean of Σ‖h_k‖² bounds its mean.
    /// </summary>
    /// <param name="scheme">Null for a plug-in that is not at hand.</param>
    /// <param name="scenario">The settings.</param>
    /// <param name="filePower">The mean |entry|² of a file's channels, after any scaling.</param>
    public static RateLimits Of(Scheme? scheme, Scenario scenario, double? filePower)
    {
        int antennas = scenario.Network.Antennas;
        int streams = scheme?.IsFullyDigital == true ? Math.Min(scenario.Users, antennas) : scenario.Network.RfChains;
        double? entryPower = filePower ?? scenario.MeanPower;
        double? snr = scenario.TotalPower * scenario.Users * antennas * entryPower / streams;
        double? ceiling = snr is { } value && double.IsFinite(value) ? streams * Math.Log2(1 + value) : null;
        return new RateLimits(scheme?.IsAlwaysFeasible(scenario) ?? false, ceiling);
    }
}
