using System.Text;
using Noma.Core.Channels;
using Noma.Studies.ChannelFiles;

namespace Noma.Studies.Experiments;

/// <summary>Writes experiments as commented TOML.</summary>
internal static class ExperimentWriter
{
    /// <summary>Marks a file in a results folder as ours to replace.</summary>
    public const string ResolvedHeading = "# The experiment behind these results, with every default filled in.";

    private const string TemplateHeading =
        "# A NomaCluster experiment. Every key is optional, and these values are the defaults.";

    private const string TemplateEnd = """

        [params]
        # Your plug-ins' own settings, under any names.
        # step = 0.1

        [figure]
        # curves = "model"                   # A second swept key, drawn as curves in one figure
        # labels = { bc-pso = "Proposed" }   # The schemes' names in legends

        [sweep]
        # Any key of the tables above. The run covers the full grid; the first key is the figures' x axis.
        # snr_db = 10:5:40
        # model = ["los", "nlos"]
        # users = [4, 8, 12]
        # rf_chains = [2, 4, 6]
        # together = ["users", "rf_chains"]  # These move in step, and form no grid
        # params.step = [0.1, 0.2]

        """;

    public static string Resolved(Experiment experiment)
    {
        Settings settings = experiment.Settings;
        Key[] keys = [.. Keys.All.Where(key => !experiment.Sweeps(key)), .. ParamKeys.In(settings)];
        StringBuilder text = Tables(ResolvedHeading, keys, settings, key =>
            settings[key] is null || IsOpen(experiment, key) || IsLeftOut(key, settings)
        );
        AppendFigure(text, experiment.Figure);
        AppendSweep(text, experiment.Sweep);
        return text.ToString();
    }

    public static string Template()
    {
        static bool IsComment(Key key) =>
            key.Default is null
            || key == Keys.Name
            || key == Keys.MaxRealizations
            || FileKeys.All.Contains(key)
            || IsLeftOut(key, Settings.Defaults);

        return Tables(TemplateHeading, Keys.All, Settings.Defaults, IsComment).Append(TemplateEnd).ToString();
    }

    /// <summary>To write such a key's default would choose between snr_db and a link budget.</summary>
    private static bool IsLeftOut(Key key, Settings settings) =>
        LinkBudget.DecidingKeys.Contains(key) && !settings.IsSet(key);

    /// <summary>Whether a size is left for each of several channel files to give.</summary>
    private static bool IsOpen(Experiment experiment, Key key) =>
        (key == SystemKeys.Antennas || key == SystemKeys.Users)
        && !experiment.Settings.IsSet(key)
        && (experiment.Settings.IsSet(FileKeys.File) || experiment.Sweeps(FileKeys.File));

    private static StringBuilder Tables(
        string heading,
        IEnumerable<Key> keys,
        Settings settings,
        Func<Key, bool> isComment
    )
    {
        StringBuilder text = new(heading + "\n");
        foreach (IGrouping<string, Key> table in keys.GroupBy(key => key.Table))
        {
            text.Append(table.Key.Length == 0 ? "\n" : $"\n[{table.Key}]\n");
            foreach (Key key in table)
            {
                string line = $"{key.OwnName()} = {TomlText.For(key, settings[key] ?? key.Example!)}";
                text.Append((isComment(key) ? $"# {line}" : line).PadRight(36))
                    .Append(" # ")
                    .Append(key.Help)
                    .Append('\n');
            }
        }

        return text;
    }

    private static void AppendSweep(StringBuilder text, IReadOnlyList<SweepAxis> sweep)
    {
        text.Append("\n[sweep]\n");
        foreach (SweepAxis axis in sweep)
        {
            AppendLine(text, axis.Key.Name, TomlText.For(axis.Key, axis.Values));
        }

        IEnumerable<SweepAxis[]> sets = SweepAxis.Dimensions(sweep).Where(dimension => dimension.Length > 1);
        if (sets.Any())
        {
            AppendLine(text, SweepBuilder.Together, TomlText.Of(sets.Select(set => set.Select(axis => axis.Key.Name))));
        }
    }

    private static void AppendFigure(StringBuilder text, FigureSettings figure)
    {
        if (figure.Curves is not null || figure.Labels.Count > 0)
        {
            text.Append("\n[figure]\n");
        }

        if (figure.Curves is not null)
        {
            AppendLine(text, FigureBuilder.Curves, TomlText.Of(figure.Curves));
        }

        foreach ((string scheme, string label) in figure.Labels)
        {
            AppendLine(text, $"{FigureBuilder.Labels}.{TomlText.Of(scheme)}", TomlText.Of(label));
        }
    }

    private static void AppendLine(StringBuilder text, string key, string value) =>
        text.Append(key).Append(" = ").Append(value).Append('\n');
}
