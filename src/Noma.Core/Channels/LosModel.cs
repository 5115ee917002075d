using Noma.Core.Configuration;

namespace Noma.Core.Channels;

/// <summary>One path of power 1, and weaker scattered ones.</summary>
internal sealed class LosModel() : MultipathModel("los", NlosOffsetDb)
{
    public static readonly Key NlosOffsetDb = new(
        ChannelModels.Table,
        "nlos_offset_db",
        ValueKind.Number(-300, 100),
        -15.0,
        "los: each other path's power beside the first"
    )
    {
        Label = "Power of scattered paths (dB)",
    };

    protected override double[] PathPowers(Settings settings)
    {
        double scattered = Decibels.ToPower(settings.Number(NlosOffsetDb));
        return [1, .. Enumerable.Repeat(scattered, settings.Whole(Paths) - 1)];
    }
}
