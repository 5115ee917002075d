namespace Noma.Core.Channels;

/// <summary>The gain of one antenna; that of 3GPP is TR 38.901's Table 7.3-1.</summary>
internal static class ElementPattern
{
    private const double PeakDbi = 8;
    private const double BeamwidthDeg = 65;
    private const double MaxAttenuationDb = 30;
    private const double NepersPerDb = 0.11512925464970229;

    /// <summary>The factor on a ray's amplitude.</summary>
    public static double Amplitude(this AntennaElement element, Direction direction)
    {
        if (element == AntennaElement.Isotropic)
        {
            return 1;
        }

        (double azimuth, double zenith) = direction.Wrapped();
        double horizontal = azimuth / BeamwidthDeg;
        double vertical = (zenith - Direction.Horizon) / BeamwidthDeg;

        // The table also caps each plane's term at 30 dB, which the cap on their sum implies.
        double attenuationDb = Math.Min(12 * (horizontal * horizontal + vertical * vertical), MaxAttenuationDb);
        return PortableMath.Exp(NepersPerDb * (PeakDbi - attenuationDb));
    }

    /// <summary>The power gain straight ahead, which no direction exceeds.</summary>
    public static double PeakGain(this AntennaElement element) =>
        element == AntennaElement.Isotropic ? 1 : Decibels.ToPower(PeakDbi);
}
