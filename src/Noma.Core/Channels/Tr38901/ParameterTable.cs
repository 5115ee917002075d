namespace Noma.Core.Channels.Tr38901;

/// <summary>A normal distribution.</summary>
internal readonly record struct Normal(double Mean, double Deviation)
{
    public double At(double standardScore) => Mean + Deviation * standardScore;
}

/// <summary>
/// One column of TR 38.901's Table 7.5-6 for one link, with its entries of Tables 7.5-2, 7.5-4, 7.5-7 and 7.5-8.
/// Lg is log10 of a spread in seconds or degrees.
/// </summary>
internal sealed class ParameterTable
{
    public required double ShadowingDeviationDb { get; init; }

    /// <summary>Null without a line of sight.</summary>
    public required Normal? KFactorDb { get; init; }

    public required Normal LgDs { get; init; }

    public required Normal LgAsd { get; init; }

    public required Normal LgAsa { get; init; }

    public required Normal LgZsd { get; init; }

    public required Normal LgZsa { get; init; }

    public required ParameterCorrelation Correlation { get; init; }

    public required int Clusters { get; init; }

    /// <summary>r_τ.</summary>
    public required double DelayScaling { get; init; }

    /// <summary>c_ASD in degrees.</summary>
    public required double ClusterAsd { get; init; }

    /// <summary>C_φ^NLOS for this many clusters.</summary>
    public required double AzimuthScaling { get; init; }

    /// <summary>C_θ^NLOS for this many clusters.</summary>
    public required double ZenithScaling { get; init; }

    /// <summary>μ_offset,ZOD in degrees.</summary>
    public double ZodOffset { get; init; }

    /// <summary>c_ZSD in degrees, from (7.5-20).</summary>
    public double ClusterZsd => 3.0 / 8 * Math.Pow(10, LgZsd.Mean);
}
