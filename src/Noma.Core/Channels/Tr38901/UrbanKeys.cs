using Noma.Core.Configuration;
using static Noma.Core.Configuration.ValueKind;

namespace Noma.Core.Channels.Tr38901;

/// <summary>The keys of <c>umi</c> and <c>uma</c>. The carrier and user height have the standard's range.</summary>
internal static class UrbanKeys
{
    public const string Mixed = "mixed";
    public const string Los = "los";
    public const string Nlos = "nlos";

    public static readonly Key CarrierGhz = new(
        ChannelModels.Table,
        "carrier_ghz",
        Number(0.5, 100),
        28.0,
        "umi, uma: the carrier frequency"
    )
    {
        Label = "Carrier frequency (GHz)",
    };

    public static readonly Key Condition = new(
        ChannelModels.Table,
        "condition",
        OneOf(Mixed, Los, Nlos),
        Mixed,
        "umi, uma: mixed draws each user's line of sight with the standard's probability"
    )
    {
        Label = "Propagation condition",
    };

    public static readonly Key BsHeight = new(
        ChannelModels.Table,
        "bs_height_m",
        Number(1.5, 150),
        null,
        "umi, uma: the array's height. Default: 10 for umi, 25 for uma"
    )
    {
        Example = 10.0,
        Label = "Height of the base station (m)",
    };

    public static readonly Key UserHeight = new(
        ChannelModels.Table,
        "user_height_m",
        Number(1.5, 22.5),
        1.5,
        "umi, uma: every user's height"
    )
    {
        Label = "Height of the users (m)",
    };

    public static IReadOnlyList<Key> All { get; } =
    [
        CarrierGhz,
        Condition,
        BsHeight,
        UserHeight,
        DistanceLaw.MinDistance,
        DistanceLaw.MaxDistance,
        Sector.Width,
        .. ArrayKeys.All,
    ];
}
