namespace Noma.Core;

/// <summary>The pattern of each antenna of the base station. The channels already include it.</summary>
public enum AntennaElement
{
    /// <summary>0 dBi in every direction.</summary>
    Isotropic,

    /// <summary>3GPP TR 38.901, Table 7.3-1: 8 dBi ahead, 65° wide in both planes, and at most 30 dB lower.</summary>
    ThreeGpp,
}
