namespace Noma.Core.Solvers.Gradient;

/// <summary>The searches' beams carry their powers, up to a common factor.</summary>
internal static class BeamPowers
{
    /// <summary>A beam with less than this share of the power counts as switched off.</summary>
    private const double MinShare = 1e-200;

    /// <summary>Powers that add up to the total, in proportion to each ‖v‖². All are 0 if one is not finite.</summary>
    public static double[] Scaled(double[] beamPower, double total)
    {
        double sum = beamPower.Sum();
        double least = MinShare * Math.Max(1, sum);
        return [.. beamPower.Select(power => double.IsFinite(sum) && power > least ? total * (power / sum) : 0)];
    }
}
