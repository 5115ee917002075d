using Noma.Core.Configuration;

namespace Noma.Core.Channels;

/// <summary>The list of channel models, and the keys that hold for all of them.</summary>
internal static class ChannelModels
{
    public const string Table = "channel";

    /// <summary>The value of <c>model</c> for channels that are read and not drawn.</summary>
    public const string FromFile = "file";

    public static readonly IReadOnlyList<ChannelModel> All = [new LosModel(), new NlosModel()];

    public static readonly Key Model = new(
        Table,
        "model",
        ValueKind.OneOf([.. All.Select(model => model.Name), FromFile]),
        All[0].Name,
        $"{string.Join(" or ", All.Select(model => model.Name))}; setting `file` implies file"
    )
    {
        Label = "Channel model",
    };

    public static readonly Key GainDb = new(
        Table,
        "gain_db",
        ValueKind.Number(-300, 300),
        0.0,
        "Added to every channel"
    )
    {
        Label = "Channel gain (dB)",
    };

    /// <summary>Null where the channels come from a file.</summary>
    public static ChannelModel? Of(Settings settings) =>
        All.FirstOrDefault(model => model.Name == settings.Text(Model));
}
