using static Noma.Core.Configuration.ValueKind;

namespace Noma.Core.Configuration;

/// <summary>The keys of imperfect CSI and SIC: docs/impairments.md.</summary>
internal static class ImpairmentKeys
{
    public static readonly Key CsiError = new(
        SystemKeys.Table,
        "csi_error",
        BelowOne,
        0.0,
        "ε, the share of a channel estimate's power that is error"
    )
    {
        Label = "CSI error ε",
    };

    public static readonly Key CsiErrorExponent = new(
        SystemKeys.Table,
        "csi_error_exponent",
        Number(0, 100),
        0.0,
        "α: the error is ε·P^(−α), which must stay below 1"
    )
    {
        Label = "Exponent α of the CSI error",
    };

    public static readonly Key SicResidual = new(
        SystemKeys.Table,
        "sic_residual",
        Number(0, 1),
        0.0,
        "The share of a cancelled stream's power that remains"
    )
    {
        Label = "SIC residual",
    };

    public static readonly Key RateMargin = new(
        SystemKeys.Table,
        "rate_margin",
        Number(0, 1000),
        0.0,
        "bit/s/Hz that schemes add to each positive minimum rate; they are judged without it"
    )
    {
        Label = "Rate margin (bit/s/Hz)",
    };
}
