using Noma.Core.Configuration;
using static Noma.Core.Configuration.ValueKind;

namespace Noma.Core.Channels;

/// <summary>Users are uniform in their distance d, and their power gain is (d_0 / d)^α.</summary>
internal sealed class DistanceLaw(Settings settings)
{
    public static readonly Key Exponent = new(
        ChannelModels.Table,
        "path_loss_exponent",
        Number(0, 10),
        2.0,
        "Path power falls with distance to this power; not for umi and uma"
    )
    {
        Label = "Path loss exponent",
    };

    public static readonly Key ReferenceDistance = new(
        ChannelModels.Table,
        "reference_distance_m",
        Number(0.001, 1e6),
        30.0,
        "Where that path loss is 0 dB"
    )
    {
        Label = "Reference distance (m)",
    };

    public static readonly Key MinDistance = new(
        ChannelModels.Table,
        "min_distance_m",
        Number(0.001, 1e6),
        10.0,
        "Users are uniform in distance, or for umi and uma over the area, from here"
    )
    {
        Label = "Least distance (m)",
    };

    public static readonly Key MaxDistance = new(
        ChannelModels.Table,
        "max_distance_m",
        Number(0.001, 1e6),
        100.0,
        "... to here"
    )
    {
        Label = "Greatest distance (m)",
    };

    private readonly double _alpha = settings.Number(Exponent);
    private readonly double _reference = settings.Number(ReferenceDistance);
    private readonly double _min = settings.Number(MinDistance);
    private readonly double _max = settings.Number(MaxDistance);

    public static IReadOnlyList<Key> Keys { get; } = [Exponent, ReferenceDistance, MinDistance, MaxDistance];

    public double DrawDistance(RandomStream random) => _min + (_max - _min) * random.NextDouble();

    public double GainAt(double distance) => Math.Pow(_reference / distance, _alpha);

    /// <summary>∫ (d_0 / d)^α dd over the range of d, divided by its length.</summary>
    public double MeanGain()
    {
        const double NearlyEqual = 1e-6;
        if (_max - _min <= NearlyEqual * _max)
        {
            return GainAt(_min);
        }

        double integral =
            Math.Abs(_alpha - 1) < NearlyEqual
                ? _reference * Math.Log(_max / _min)
                : (_min * GainAt(_min) - _max * GainAt(_max)) / (_alpha - 1);
        return integral / (_max - _min);
    }

    public (string Message, Key[] Keys)? Conflict() =>
        _min > _max ? ("min_distance_m is more than max_distance_m", [MinDistance, MaxDistance]) : null;
}
