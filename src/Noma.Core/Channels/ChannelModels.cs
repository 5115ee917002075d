using Noma.Core.Channels.Tr38901;
using Noma.Core.Configuration;

namespace Noma.Core.Channels;

/// <summary>The list of channel models, and the keys that hold for all of them.</summary>
internal static class ChannelModels
{
    public const string Table = "channel";

    /// <summary>The value of <c>model</c> for channels that are read and not drawn.</summary>
    public const string FromFile = "file";

    public static readonly IReadOnlyList<ChannelModel> All =
    [
        new LosModel(),
        new NlosModel(),
        new RayleighModel(),
        new RicianModel(),
        new ClusteredModel(),
        new CdlModel("cdl-a", CdlTable.A),
        new CdlModel("cdl-b", CdlTable.B),
        new CdlModel("cdl-c", CdlTable.C),
        new CdlModel("cdl-d", CdlTable.D),
        new CdlModel("cdl-e", CdlTable.E),
        new UmiModel(),
        new UmaModel(),
    ];

    public static readonly Key Model = new(
        Table,
        "model",
        ValueKind.OneOf([.. All.Select(model => model.Name), FromFile]),
        All[0].Name,
        $"{string.Join(", ", All.Select(model => model.Name))}; setting `file` implies file"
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

    /// <summary>Fills in the defaults that follow from other keys.</summary>
    public static Settings WithDerivedDefaults(Settings settings) =>
        All.Aggregate(settings, (filled, model) => model.WithDerivedDefaults(filled));
}
