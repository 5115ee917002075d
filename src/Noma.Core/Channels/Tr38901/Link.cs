namespace Noma.Core.Channels.Tr38901;

/// <summary>What the formulas of TR 38.901 take for one user, in metres and GHz.</summary>
/// <param name="Distance2D">Along the ground.</param>
/// <param name="BsHeight">h_BS.</param>
/// <param name="UserHeight">h_UT.</param>
/// <param name="CarrierGhz">f_c.</param>
internal readonly record struct Link(double Distance2D, double BsHeight, double UserHeight, double CarrierGhz)
{
    // As the standard rounds it.
    private const double SpeedOfLight = 3e8;

    /// <summary>h_E, the effective height of the environment.</summary>
    public double EnvironmentHeight { get; init; } = 1;

    public double Distance3D => Math.Sqrt(Distance2D * Distance2D + HeightGap * HeightGap);

    public double HeightGap => BsHeight - UserHeight;

    public double Wavelength => SpeedOfLight / (1e9 * CarrierGhz);

    /// <summary>d′_BP of Table 7.4.1-1, note 1.</summary>
    public double Breakpoint => 4 * (BsHeight - EnvironmentHeight) * (UserHeight - EnvironmentHeight) / Wavelength;

    /// <summary>The zenith of the line of sight at the base station, in degrees.</summary>
    public double LosZenith => 180 * double.Atan2Pi(Distance2D, -HeightGap);
}
