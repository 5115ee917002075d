using Noma.Core.Configuration;

namespace Noma.Core.Channels;

/// <summary>Paths of equal power: 1/√L, as the paper prints it.</summary>
internal sealed class NlosModel() : MultipathModel("nlos", PathPower)
{
    public static readonly Key PathPower = new(
        ChannelModels.Table,
        "nlos_path_power",
        ValueKind.Number(1e-30, 1e10),
        null,
        "nlos: each path's power. Default: 1/sqrt(paths)"
    )
    {
        Example = 0.5,
        Label = "Power of each path",
    };

    public static double PowerOfEachPath(Settings settings) =>
        (double?)settings[PathPower] ?? 1 / Math.Sqrt(settings.Whole(Paths));

    public override Settings WithDerivedDefaults(Settings settings) =>
        settings.With(PathPower, PowerOfEachPath(settings));

    protected override double[] PathPowers(Settings settings) =>
        [.. Enumerable.Repeat(PowerOfEachPath(settings), settings.Whole(Paths))];
}
