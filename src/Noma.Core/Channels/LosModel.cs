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
        double[] powers = new double[settings.Whole(Paths)];
        Array.Fill(powers, Decibels.ToPower(settings.Number(NlosOffsetDb)));
        powers[0] = 1;
        return powers;
    }
}
